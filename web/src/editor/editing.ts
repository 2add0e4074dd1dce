/** What the editors of programs and of dialects share: keys, underlines, and a history that outlives them. */
import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import * as commands from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap } from "@codemirror/view";
import type { Problem } from "../api";
import { describeInPlainText, locale, t, type Key } from "../i18n";
import { spanishEditor } from "../i18n/spanish";
import { draft, edit } from "../project/current";
import type { History } from "../ui/UndoButtons";
import { highlighting, type Words } from "./highlighting";

/** The field of a project that an editor changes. */
type Part = "source" | "dialect";

const settings = new Compartment();

/** Each draft's editors as they were left, so that undo goes on after a visit to another project. */
const lastStates = new Map<string, EditorState>();
const keyOf = (part: Part) => `${part} ${draft.peek().id}`;

export function readOnlyState(doc: string, extensions: Extension): EditorState {
  return EditorState.create({ doc, extensions: [EditorState.readOnly.of(true), extensions, viewing()] });
}

export function editableState(part: Part, doc: string, extensions: Extension): EditorState {
  const config = { doc, extensions: [editing(part), extensions, viewing()] };
  const last = lastStates.get(keyOf(part));
  if (last?.doc.toString() !== doc) return EditorState.create(config);
  const fields = { history: commands.historyField };
  return EditorState.fromJSON(last.toJSON(fields), config, fields);
}

function viewing(): Extension {
  return [settings.of([]), highlightSpecialChars(), keymap.of([...commands.defaultKeymap, ...searchKeymap])];
}

function editing(part: Part): Extension {
  return [
    commands.history(),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    autocompletion({ activateOnTyping: false, icons: false }),
    keymap.of([...closeBracketsKeymap, ...commands.historyKeymap, commands.indentWithTab]),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged) return;
      edit({ [part]: state.doc.toString() });
      lastStates.set(keyOf(part), state);
    }),
  ];
}

export function historyOf(view: EditorView): History {
  return {
    canUndo: commands.undoDepth(view.state) > 0,
    canRedo: commands.redoDepth(view.state) > 0,
    undo: () => commands.undo(view),
    redo: () => commands.redo(view),
  };
}

/** Sets the words to colour, and the language that the editor itself speaks. */
export function configure(view: EditorView, words: Words, label: Key): void {
  const effects = settings.reconfigure([
    highlighting(words),
    // The tab index lets the keyboard scroll text that cannot be edited.
    EditorView.contentAttributes.of({ "aria-label": t(label), tabindex: "0" }),
    EditorState.phrases.of(locale.value === "es" ? spanishEditor : {}),
  ]);
  view.dispatch({ effects });
}

export function underline(view: EditorView, problems: Problem[]): void {
  const { length } = view.state.doc;
  const diagnostic = (problem: Problem): Diagnostic[] =>
    problem.labels.slice(0, 1).map(({ from, to }) => ({
      from: Math.min(from, length),
      to: Math.min(to, length),
      severity: problem.severity,
      message: describeInPlainText(problem),
    }));
  view.dispatch(setDiagnostics(view.state, problems.flatMap(diagnostic)));
}
