/** Whole lines lit up, in the source and in the stages. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

function lineMarker(className: string) {
  const decoration = Decoration.line({ class: className });
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((each) => each.is(replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  /** Lights these lines, in rising order, and no others. */
  function mark(view: EditorView, lines: number[], scroll: boolean): void {
    const { doc } = view.state;
    const starts = lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => doc.line(line).from);
    view.dispatch({ effects: replace.of(Decoration.set(starts.map((at) => decoration.range(at)))) });
    const [first, last] = [starts[0], starts.at(-1)];
    if (scroll && first !== undefined && last !== undefined) reveal(view, first, last);
  }

  return { extension, mark };
}

/**
 * Shows as many of these lines as fit, from the first. CodeMirror's own way scrolls the page too,
 * which on a phone would carry the stepper's buttons off at every step.
 */
function reveal(view: EditorView, first: number, last: number): void {
  const { scrollDOM } = view;
  view.requestMeasure({
    read() {
      const { scrollTop, clientHeight } = scrollDOM;
      const margin = Math.min(50, clientHeight / 4);
      const toShowFirst = view.lineBlockAt(first).top - margin;
      const toShowLast = view.lineBlockAt(last).bottom + margin - clientHeight;
      return Math.min(toShowFirst, Math.max(scrollTop, toShowLast));
    },
    write: (top) => scrollDOM.scrollTo({ top }),
  });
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
