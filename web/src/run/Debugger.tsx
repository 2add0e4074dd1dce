import { useSignal } from "@preact/signals";
import { ArrowUpFromDot, FastForward, Pause, RedoDot, Rewind, StepBack, StepForward } from "lucide-preact";
import { useEffect, useRef } from "preact/hooks";
import type { Snapshot, Watch } from "../api";
import { t } from "../i18n";
import * as languages from "../languages";
import { breakpoints, chooseLine, program } from "../program";
import { Choices, IconButton } from "../ui/controls";
import { Panel, WidenButton } from "../ui/Panel";
import { canMove, move, pause, snapshot, status, step, unit } from "./session";
import { Timeline } from "./Timeline";
import { Value, Watches } from "./Watches";

export function Debugger() {
  const state = snapshot.value;
  const isAssembly = languages.isAssembly(program.value.language);
  return (
    <Panel name="debugger" label={t("run.debug")}>
      <Controls isAssembly={isAssembly} />
      <Timeline />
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
    </Panel>
  );
}

function Controls({ isAssembly }: { isAssembly: boolean }) {
  // Buttons are never truly disabled: that would drop the keyboard's focus on every step.
  const running = status.value === "running";
  const back = { "aria-disabled": !canMove("back") };
  const forward = { "aria-disabled": !canMove("forward") };
  const bar = useRef<HTMLDivElement>(null);
  useEffect(() => bar.current?.closest(".panel")?.scrollIntoView({ block: "nearest" }), []);
  return (
    <div class="bar" ref={bar}>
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
      {!isAssembly && (
        <>
          <IconButton
            icon={RedoDot}
            label={t("debug.over")}
            onClick={() => move("forward", "over")}
            {...forward}
          />
          <IconButton
            icon={ArrowUpFromDot}
            label={t("debug.out")}
            onClick={() => move("forward", "out")}
            {...forward}
          />
        </>
      )}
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
      <WidenButton panel="debugger" />
    </div>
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
        <h2>{t("debug.calls")}</h2>
        {frames.map((frame, index) => (
          <button
            aria-pressed={index === shown}
            onClick={() => {
              picked.value = { frames, index };
              chooseLine(frame.line, "calls");
            }}
          >
            <code>{frame.function ? describeCall(frame) : t("debug.program")}</code>
            {frame.line > 0 && <small>{t("problems.line", frame.line)}</small>}
          </button>
        ))}
        {hiddenCalls > 0 && <small>{t("debug.more", hiddenCalls)}</small>}
      </section>
    </>
  );
}

/** `gcd(a = 12, b = 18)`. An array or an object is only named. */
function describeCall({ function: name, variables }: Snapshot["frames"][number]): string {
  const describe = ({ name, dimensions, values }: Watch) =>
    dimensions.length > 0 ? name : `${name} = ${values[0] ?? "?"}`;
  return `${name}(${variables
    .filter(({ parameter }) => parameter)
    .map(describe)
    .join(", ")})`;
}

/** VirtMach has an accumulator and a stack; Moon's registers come first among its variables. */
function MachineState({ state: { accumulator, globals, stack } }: { state: Snapshot }) {
  return (
    <>
      {accumulator !== null && (
        <section aria-label={t("debug.accumulator")}>
          <h2>{t("debug.accumulator")}</h2>
          <code class="accumulator">{accumulator}</code>
        </section>
      )}
      <Watches title={t(accumulator === null ? "debug.registers" : "debug.storage")} watches={globals} />
      {stack && (
        <section aria-label={t("debug.stack")}>
          <h2>{t("debug.stack")}</h2>
          {stack.values.length > 0 ? <Value watch={stack} /> : <small>{t("debug.empty")}</small>}
        </section>
      )}
    </>
  );
}
