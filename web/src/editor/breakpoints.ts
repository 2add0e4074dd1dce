/** The gutter of line numbers and breakpoints. A breakpoint follows its line, even through cut and paste. */
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import type { EditorState, Extension, Line, Transaction } from "@codemirror/state";
import { EditorView, gutter, GutterMarker, keymap, lineNumbers, type BlockInfo } from "@codemirror/view";

interface Breakpoints {
  lines: number[];
  /** The text of lines that were removed with a breakpoint on them, and may be pasted back. */
  cut: string[];
}

const MOST_CUT = 20;

const dot = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const replace = StateEffect.define<number[]>();

const field = StateField.define<Breakpoints>({
  create: () => ({ lines: [], cut: [] }),
  update(breakpoints, edit) {
    const replacement = edit.effects.find((effect) => effect.is(replace));
    if (replacement) return { ...breakpoints, lines: inOrder(replacement.value) };
    return edit.docChanged ? follow(breakpoints, edit) : breakpoints;
  },
});

const inOrder = (lines: number[]) => [...new Set(lines)].sort((a, b) => a - b);

function follow(before: Breakpoints, edit: Transaction): Breakpoints {
  if (before.lines.length === 0 && before.cut.length === 0) return before;
  const rewritten = rewrittenLines(edit);
  const lineReading = (text: string) => rewritten.find((line) => line.text.trim() === text);
  const lines: number[] = [];
  const cut: string[] = [];
  for (const text of before.cut) {
    const pasted = lineReading(text);
    if (pasted) lines.push(pasted.number);
    else cut.push(text);
  }
  for (const number of before.lines) {
    const line = edit.startState.doc.line(number);
    const text = line.text.trim();
    const start = line.from + line.text.search(/\S|$/);
    const inPlace = edit.newDoc.lineAt(edit.changes.mapPos(start, 1));
    const same = inPlace.text.trim() === text ? inPlace : lineReading(text);
    if (same) lines.push(same.number);
    else if (text && removes(edit, start, line.to)) cut.push(text);
    else lines.push(inPlace.number);
  }
  return { lines: inOrder(lines), cut: cut.slice(-MOST_CUT) };
}

/** The lines that hold text which this edit has put in. */
function rewrittenLines({ changes, newDoc }: Transaction): Line[] {
  const lines: Line[] = [];
  changes.iterChangedRanges((_fromBefore, _toBefore, from, to) => {
    if (from === to) return;
    for (let number = newDoc.lineAt(from).number; number <= newDoc.lineAt(to).number; number++) {
      lines.push(newDoc.line(number));
    }
  });
  return lines;
}

function removes({ changes }: Transaction, from: number, to: number): boolean {
  const removed: [start: number, end: number][] = [];
  changes.iterChangedRanges((start, end) => removed.push([start, end]));
  return removed.some(([start, end]) => start <= from && to <= end);
}

const linesOf = (state: EditorState) => state.field(field).lines;

/** Moves each breakpoint that has no code to stop at down to the next line that has. */
export function settleBreakpoints(view: EditorView, codeLines: number[]): void {
  const lines = linesOf(view.state);
  const settled = lines.flatMap((line) => codeLines.find((each) => each >= line) ?? []);
  if (settled.join() !== lines.join()) view.dispatch({ effects: replace.of(settled) });
}

function toggleAt(view: EditorView, { from }: Pick<BlockInfo, "from">): boolean {
  const line = view.state.doc.lineAt(from).number;
  const lines = linesOf(view.state);
  const toggled = lines.includes(line) ? lines.filter((each) => each !== line) : [...lines, line];
  view.dispatch({ effects: replace.of(toggled) });
  return true;
}

export function breakpointGutter(initial: number[], report: (lines: number[]) => void): Extension {
  const domEventHandlers = { mousedown: toggleAt };
  return [
    field.init(({ doc }) => ({ lines: inOrder(initial.filter((line) => line <= doc.lines)), cut: [] })),
    gutter({
      class: "breakpoints",
      renderEmptyElements: true,
      markers: ({ state }) => RangeSet.of(linesOf(state).map((line) => dot.range(state.doc.line(line).from))),
      domEventHandlers,
    }),
    lineNumbers({ domEventHandlers }),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main) }]),
    EditorView.updateListener.of(({ state, startState }) => {
      // The report may lead to another update, which may not start inside this one.
      if (linesOf(state).join() !== linesOf(startState).join()) queueMicrotask(() => report(linesOf(state)));
    }),
  ];
}
