/** The source in CodeMirror: typed by the user, or made by the blocks and only read. */
import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import { computed, effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Problem } from "../api";
import { range } from "../blocks/model";
import { describeInPlainText, locale, t } from "../i18n";
import { spanishEditor } from "../i18n/spanish";
import { LANGUAGES } from "../languages";
import { breakpoints, chosenLines, problems, program } from "../program";
import { edit, openings } from "../project/current";
import { currentLine } from "../run/session";
import { breakpointGutter } from "./breakpoints";
import { highlighting } from "./highlighting";
import { chosenMarker, currentMarker, onCursorLines } from "./marks";

const language = computed(() => program.value.language);
const settings = new Compartment();

export function SourceView({ editable }: { editable: boolean }) {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    breakpoints.value = [];
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: program.peek().source,
      extensions: [editable ? editing() : EditorState.readOnly.of(true), viewing()],
    });
    const effects = [...(editable ? [] : [followBlocks]), configure, underline, lightChosen, lightCurrent];
    const disposers = effects.map((follow) => effect(() => follow(view)));
    return () => {
      for (const dispose of disposers) dispose();
      view.destroy();
    };
  }, [editable, openings.value]);
  return <div class="code source" ref={parent} />;
}

function viewing(): Extension {
  return [
    settings.of([]),
    breakpointGutter((lines) => (breakpoints.value = lines)),
    chosenMarker.extension,
    currentMarker.extension,
    onCursorLines((first, last) => (chosenLines.value = { first, last, origin: "source" })),
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...searchKeymap]),
  ];
}

function editing(): Extension {
  return [
    history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    autocompletion({ activateOnTyping: false, icons: false }),
    keymap.of([...closeBracketsKeymap, ...historyKeymap, indentWithTab]),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) edit({ source: state.doc.toString() });
    }),
  ];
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

function configure(view: EditorView): void {
  const effects = settings.reconfigure([
    highlighting(LANGUAGES[language.value]),
    EditorView.contentAttributes.of({ "aria-label": t("source") }),
    EditorState.phrases.of(locale.value === "es" ? spanishEditor : {}),
  ]);
  view.dispatch({ effects });
}

function underline(view: EditorView): void {
  const { length } = view.state.doc;
  const diagnostic = (problem: Problem): Diagnostic[] =>
    problem.labels.slice(0, 1).map(({ from, to }) => ({
      from: Math.min(from, length),
      to: Math.min(to, length),
      severity: problem.severity,
      message: describeInPlainText(problem),
    }));
  if (problems.value) view.dispatch(setDiagnostics(view.state, problems.value.flatMap(diagnostic)));
}

function lightChosen(view: EditorView): void {
  const choice = chosenLines.value;
  const lines = choice ? range(choice.last - choice.first + 1).map((index) => choice.first + index) : [];
  chosenMarker.mark(view, lines, choice?.origin !== "source");
}

function lightCurrent(view: EditorView): void {
  currentMarker.mark(view, [currentLine.value], true);
}
