import { useSignal } from "@preact/signals";
import { Keyboard, Play, SendHorizontal, SquareTerminal } from "lucide-preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Problem } from "../api";
import { describeFailure, t } from "../i18n";
import { runFindings } from "../program";
import { download } from "../project/files";
import { ProblemList } from "../ui/Problems";
import { edit, project } from "../project/current";
import { Panel, widened, WidenButton } from "../ui/Panel";
import {
  answer,
  endInput,
  failure,
  heldAt,
  isStepping,
  starts,
  status,
  transcript,
  wrongAnswer,
  type Piece,
} from "./session";

/** Laying out more characters than this would make the page stutter. */
const SHOWN = 20_000;

export function Console() {
  const scroller = useRef<HTMLDivElement>(null);
  const pieces = transcript.value;
  const clipped = pieces.reduce((length, { text }) => length + text.length, 0) > SHOWN;
  useLayoutEffect(() => scroller.current?.scrollTo(0, scroller.current.scrollHeight), [pieces, status.value]);
  useEffect(() => {
    if (starts.value === 0 || isStepping.value) return;
    // On a phone, or behind a widened panel, the console is out of sight.
    if (widened.value) widened.value = "console";
    scroller.current?.closest(".panel")?.scrollIntoView({ block: "nearest" });
  }, [starts.value]);
  const showsInput = useSignal<boolean | null>(null);
  const isInputShown = showsInput.value ?? project.value.input !== undefined;

  return (
    <Panel name="console" label={t("console")}>
      <div class="bar">
        <h2>
          <SquareTerminal /> {t("console")}
        </h2>
        <span class={`status ${status.value ?? ""}`} role="status">
          {status.value && t(`status.${status.value}`)}
        </span>
        <button
          class="link"
          aria-label={t("console.savedInput")}
          title={t("console.savedInput")}
          aria-expanded={isInputShown}
          onClick={() => (showsInput.value = !isInputShown)}
        >
          <Keyboard /> <span class="wide">{t("console.savedInput")}</span>
        </button>
        <WidenButton panel="console" />
      </div>
      {isInputShown && <SavedInput />}
      <div class="scroller" ref={scroller} tabIndex={0}>
        {!status.value && (
          <p class="placeholder">
            <Play /> {t("console.empty")}
          </p>
        )}
        <pre role="log">
          {ending(pieces).map(({ type, text }) => (type === "input" ? <kbd>{text}</kbd> : text))}
        </pre>
        {clipped && (
          <button class="link" onClick={downloadOutput}>
            {t("console.clipped")}
          </button>
        )}
        {runFindings.value && <ProblemList problems={runFindings.value.problems} />}
        {heldAt.value && <p class="failure">{t("debug.held")}</p>}
        {wrongAnswer.value && <WrongAnswer {...wrongAnswer.value} />}
        {failure.value && <p class="failure">{describeFailure(failure.value)}</p>}
      </div>
      {status.value === "needsInput" && <Question />}
    </Panel>
  );
}

function SavedInput() {
  return (
    <textarea
      class="saved"
      rows={2}
      aria-label={t("console.savedInput")}
      placeholder={t("console.aboutSavedInput")}
      value={project.value.input ?? ""}
      onInput={({ currentTarget }) => edit({ input: currentTarget.value })}
    />
  );
}

function WrongAnswer({ text, problems }: { text: string; problems: Problem[] }) {
  return (
    <div class="again" role="alert">
      <ProblemList problems={problems} />
      <p class="failure">{t(/\d,\d/.test(text) ? "console.decimalComma" : "console.tryAgain")}</p>
    </div>
  );
}

function Question() {
  // A text area, so that pasted lines stay lines.
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => box.current?.focus(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    answer(box.current?.value ?? "");
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) submit(event);
  };
  const label = t("console.input");
  return (
    <form class="question" onSubmit={submit}>
      <textarea ref={box} rows={1} placeholder={label} aria-label={label} onKeyDown={onKeyDown} />
      <button class="primary" aria-label={t("console.send")}>
        <SendHorizontal />
      </button>
      <button type="button" onClick={endInput}>
        {t("console.endInput")}
      </button>
    </form>
  );
}

function ending(pieces: Piece[]): Piece[] {
  let room = SHOWN;
  const fit = ({ type, text }: Piece) => {
    const kept = room > 0 ? text.slice(-room) : "";
    room -= kept.length;
    return kept ? [{ type, text: kept }] : [];
  };
  return [...pieces].reverse().flatMap(fit).reverse();
}

function downloadOutput(): void {
  const output = transcript.value.filter(({ type }) => type === "output");
  download("output.txt", output.map(({ text }) => text).join(""));
}
