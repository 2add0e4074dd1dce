/** Whole lines lit up, in the source and in the stages. */
import { EditorSelection, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

/** The room around lines that are scrolled to, in pixels. It also tells them from the cursor. */
const MARGIN = 50;

/**
 * Shows as many of the lines as fit, from the first. CodeMirror's own way scrolls the page too,
 * which on a phone would carry the stepper's buttons off at every step.
 */
const scrollInPanel = EditorView.scrollHandler.of((view, { from, to }, { yMargin }) => {
  if (yMargin !== MARGIN) return false;
  const { scrollTop, clientHeight } = view.scrollDOM;
  const margin = Math.min(MARGIN, clientHeight / 4);
  const toShowFirst = view.lineBlockAt(from).top - margin;
  const toShowLast = view.lineBlockAt(to).bottom + margin - clientHeight;
  view.scrollDOM.scrollTop = Math.min(toShowFirst, Math.max(scrollTop, toShowLast));
  return true;
});

function lineMarker(className: string) {
  const decoration = Decoration.line({ class: className });
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((each) => each.is(replace))?.value ?? marks.map(changes),
    provide: (field) => [EditorView.decorations.from(field), scrollInPanel],
  });

  /** Lights these lines, in rising order, and no others. */
  function mark(view: EditorView, lines: number[], scroll: boolean): void {
    const { doc } = view.state;
    const starts = lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => doc.line(line).from);
    view.dispatch({ effects: replace.of(Decoration.set(starts.map((at) => decoration.range(at)))) });
    const [first, last] = [starts[0], starts.at(-1)];
    if (scroll && first !== undefined && last !== undefined) {
      view.dispatch({
        effects: EditorView.scrollIntoView(EditorSelection.range(last, first), { yMargin: MARGIN }),
      });
    }
  }

  return { extension, mark };
}

export const chosenMarker = lineMarker("chosen");
export const currentMarker = lineMarker("current");

/** Reports the lines under the cursor or selection whenever the user moves it. */
export function onCursorLines(report: (first: number, last: number) => void) {
  return EditorView.updateListener.of(({ state, transactions }) => {
    if (!transactions.some((each) => ["select", "input", "delete"].some((kind) => each.isUserEvent(kind))))
      return;
    const { from, to } = state.selection.main;
    // The report leads to another update, which may not start inside this one.
    queueMicrotask(() =>
      report(state.doc.lineAt(from).number, state.doc.lineAt(Math.max(from, to - 1)).number),
    );
  });
}
