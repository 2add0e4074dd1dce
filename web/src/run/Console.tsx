import { Play, SendHorizontal, SquareTerminal } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { describeFailure, t } from "../i18n";
import { runFindings } from "../program";
import { download } from "../project/files";
import { ProblemList } from "../ui/Problems";
import { answer, endInput, failure, status, transcript, type Piece } from "./session";

/** Laying out more characters than this would make the page stutter. */
const SHOWN = 20_000;

export function Console() {
  const scroller = useRef<HTMLDivElement>(null);
  const pieces = transcript.value;
  const clipped = pieces.reduce((length, { text }) => length + text.length, 0) > SHOWN;
  useLayoutEffect(() => scroller.current?.scrollTo(0, scroller.current.scrollHeight), [pieces, status.value]);

  return (
    <section class="panel console" aria-label={t("console")}>
      <header class="bar">
        <h2>
          <SquareTerminal /> {t("console")}
        </h2>
        <span class={`status ${status.value ?? ""}`} role="status">
          {status.value && t(`status.${status.value}`)}
        </span>
      </header>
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
        {failure.value && <p class="failure">{describeFailure(failure.value)}</p>}
      </div>
      {status.value === "needsInput" && <Question />}
    </section>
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
