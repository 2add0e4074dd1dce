/** The gutter of line numbers and breakpoints. A breakpoint moves with its line as the text is edited. */
import { RangeSet, StateEffect, StateField, type EditorState, type Extension } from "@codemirror/state";
import { EditorView, gutter, GutterMarker, keymap, lineNumbers, type BlockInfo } from "@codemirror/view";

const dot = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const toggle = StateEffect.define<number>();

const field = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty as RangeSet<GutterMarker>,
  update(marks, { changes, effects, newDoc }) {
    const lines = new Set(positions(marks.map(changes)).map((at) => newDoc.lineAt(at).from));
    for (const effect of effects) {
      if (effect.is(toggle) && !lines.delete(effect.value)) lines.add(effect.value);
    }
    const ranges = [...lines].map((at) => dot.range(at));
    return RangeSet.of(ranges, true);
  },
});

function positions(marks: RangeSet<GutterMarker>): number[] {
  const found = [];
  const cursor = marks.iter();
  while (cursor.value) {
    found.push(cursor.from);
    cursor.next();
  }
  return found;
}

function toggleAt(view: EditorView, { from }: Pick<BlockInfo, "from">): boolean {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(from).from) });
  return true;
}

const linesOf = (state: EditorState) =>
  positions(state.field(field)).map((at) => state.doc.lineAt(at).number);

export function breakpointGutter(report: (lines: number[]) => void): Extension {
  const domEventHandlers = { mousedown: toggleAt };
  return [
    field,
    gutter({
      class: "breakpoints",
      renderEmptyElements: true,
      markers: (view) => view.state.field(field),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main) }]),
    EditorView.updateListener.of(({ state, startState }) => {
      if (linesOf(state).join() !== linesOf(startState).join()) report(linesOf(state));
    }),
  ];
}
