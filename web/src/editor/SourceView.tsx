/** The source in CodeMirror: typed by the user, or made by the blocks and only read. */
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { computed, effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { range } from "../blocks/model";
import { BUILT_IN, isBuiltIn } from "../languages";
import { breakpoints, checked, chosenLines, codeLines, problems, program } from "../program";
import { draft, openings } from "../project/current";
import { followPastedLanguage } from "../project/detection";
import { readBreakpoints, saveBreakpoints } from "../project/drafts";
import { currentLine } from "../run/session";
import { histories } from "../ui/UndoButtons";
import { breakpointGutter, settleBreakpoints } from "./breakpoints";
import { configure, editableState, historyOf, readOnlyState, underline } from "./editing";
import type { Words } from "./highlighting";
import { chosenMarker, currentMarker, onCursorLines } from "./marks";

// Going through text keeps the editor still while each check brings the same words again.
const wordsJson = computed(() => {
  const { language } = program.value;
  const words = isBuiltIn(language) ? BUILT_IN[language] : checked.value?.details?.words;
  return JSON.stringify({ keywords: "", types: "", ...words });
});

export function SourceView({ editable }: { editable: boolean }) {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const { source } = program.peek();
    breakpoints.value = readBreakpoints(draft.peek().id);
    const view = new EditorView({
      parent: parent.current ?? undefined,
      state: editable
        ? editableState("source", source, [marking(), typing()])
        : readOnlyState(source, marking()),
    });
    if (editable) histories.text.value = historyOf(view);
    const effects = [
      ...(editable ? [] : [followBlocks]),
      colour,
      showProblems,
      settle,
      lightChosen,
      lightCurrent,
    ];
    const disposers = effects.map((follow) => effect(() => follow(view)));
    return () => {
      for (const dispose of disposers) dispose();
      view.destroy();
    };
  }, [editable, openings.value]);
  return <div class="code source" ref={parent} />;
}

function marking(): Extension {
  const opening = openings.peek();
  return [
    breakpointGutter(breakpoints.peek(), (lines) => {
      // The blocks of the next project may reach this editor just before it goes.
      if (openings.peek() !== opening) return;
      breakpoints.value = lines;
      saveBreakpoints(draft.peek(), lines);
    }),
    chosenMarker.extension,
    currentMarker.extension,
    onCursorLines((first, last) => (chosenLines.value = { first, last, origin: "source" })),
  ];
}

function typing(): Extension {
  return EditorView.updateListener.of(({ view, docChanged, transactions }) => {
    if (docChanged) histories.text.value = historyOf(view);
    if (transactions.some((each) => each.isUserEvent("input.paste"))) void followPastedLanguage();
  });
}

/** Replaces only what differs, so that breakpoints and the scroll position stay. */
function followBlocks(view: EditorView): void {
  const [before, after] = [view.state.doc.toString(), program.value.source];
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) },
  });
}

function colour(view: EditorView): void {
  configure(view, JSON.parse(wordsJson.value) as Words, "source");
}

function showProblems(view: EditorView): void {
  if (problems.value) underline(view, problems.value);
}

function settle(view: EditorView): void {
  if (breakpoints.value.length > 0 && codeLines.value) settleBreakpoints(view, codeLines.value);
}

function lightChosen(view: EditorView): void {
  const choice = chosenLines.value;
  const lines = choice ? range(choice.last - choice.first + 1).map((index) => choice.first + index) : [];
  chosenMarker.mark(view, lines, choice?.origin !== "source");
}

function lightCurrent(view: EditorView): void {
  currentMarker.mark(view, [currentLine.value], true);
}
