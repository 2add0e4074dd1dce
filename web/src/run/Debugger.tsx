import { signal, useSignal } from "@preact/signals";
import { FastForward, Pause, Rewind, StepBack, StepForward } from "lucide-preact";
import type { Snapshot, Watch } from "../api";
import { t } from "../i18n";
import { breakpoints, chooseLine, program } from "../program";
import { Choices, IconButton } from "../ui/controls";
import { canMove, moment, move, pause, snapshot, status } from "./session";
import { Value, Watches } from "./Watches";

const unit = signal<"line" | "instruction">("line");

export const step = (direction: "forward" | "back") => move(direction, unit.value);

export function Debugger() {
  const state = snapshot.value;
  const isAssembly = program.value.language === "virtmach";
  return (
    <section class="panel debugger" aria-label={t("run.debug")}>
      <Controls isAssembly={isAssembly} />
      {state && status.value !== "finished" && (
        <p class="next">
          {state.line > 0 && <strong>{t("problems.line", state.line)}</strong>}
          <code>{isAssembly ? state.instruction : `#${state.number}  ${state.instruction}`}</code>
        </p>
      )}
      <div class="scroller state" tabIndex={0}>
        {state && (isAssembly ? <MachineState state={state} /> : <ProgramState state={state} />)}
      </div>
      {breakpoints.value.length === 0 && <small class="hint">{t("debug.hint")}</small>}
    </section>
  );
}

function Controls({ isAssembly }: { isAssembly: boolean }) {
  // Buttons are never truly disabled: that would drop the keyboard's focus on every step.
  const running = status.value === "running";
  const back = { "aria-disabled": !canMove("back") };
  const forward = { "aria-disabled": !canMove("forward") };
  return (
    <header class="bar">
      <IconButton
        icon={Rewind}
        label={t("debug.rewind")}
        onClick={() => move("back", "breakpoint")}
        {...back}
      />
      <button title="Shift+F10" onClick={() => step("back")} {...back}>
        <StepBack /> {t("debug.back")}
      </button>
      <button class="primary" title="F10" onClick={() => step("forward")} {...forward}>
        {t("debug.forward")} <StepForward />
      </button>
      <IconButton
        icon={running ? Pause : FastForward}
        label={t(running ? "debug.pause" : "debug.continue")}
        onClick={running ? pause : () => move("forward", "breakpoint")}
        aria-disabled={!running && !canMove("forward")}
      />
      {!isAssembly && (
        <Choices
          label={t("debug.unit")}
          options={(["line", "instruction"] as const).map((each) => [each, t(`debug.${each}`)])}
          chosen={unit.value}
          onChoose={(each) => (unit.value = each)}
        />
      )}
      <small class="end">{t("debug.step", moment.value?.step ?? 0)}</small>
    </header>
  );
}

function ProgramState({ state: { frames, globals, depth } }: { state: Snapshot }) {
  // Another call's variables are shown only until the next step.
  const picked = useSignal({ frames, index: 0 });
  const shown = picked.value.frames === frames ? picked.value.index : 0;
  const visible = (watches: Watch[] = []) =>
    watches.filter(({ temporary }) => !temporary || unit.value === "instruction");
  const hiddenCalls = depth - frames.filter((frame) => frame.function).length;
  return (
    <>
      <Watches
        title={t(frames[shown]?.function ? "debug.locals" : "category.variables")}
        watches={visible(frames[shown]?.variables)}
      />
      <Watches title={t("debug.globals")} watches={visible(globals)} />
      <section class="calls" aria-label={t("debug.calls")}>
        <h3>{t("debug.calls")}</h3>
        {frames.map((frame, index) => (
          <button
            aria-pressed={index === shown}
            onClick={() => {
              picked.value = { frames, index };
              chooseLine(frame.line, "calls");
            }}
          >
            <code>{frame.function || t("debug.program")}</code>
            {frame.line > 0 && <small>{t("problems.line", frame.line)}</small>}
          </button>
        ))}
        {hiddenCalls > 0 && <small>{t("debug.more", hiddenCalls)}</small>}
      </section>
    </>
  );
}

function MachineState({ state: { accumulator, globals, stack } }: { state: Snapshot }) {
  return (
    <>
      <section aria-label={t("debug.accumulator")}>
        <h3>{t("debug.accumulator")}</h3>
        <code class="accumulator">{accumulator}</code>
      </section>
      <Watches title={t("debug.storage")} watches={globals} />
      <section aria-label={t("debug.stack")}>
        <h3>{t("debug.stack")}</h3>
        {stack?.values.length ? <Value watch={stack} /> : <small>{t("debug.empty")}</small>}
      </section>
    </>
  );
}
