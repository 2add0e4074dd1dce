/** Places a function's basic blocks and the arrows between them. */
import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from "@dagrejs/dagre";
import type { FlowFunction, Row } from "../api";
import { range } from "../blocks/model";
import { t } from "../i18n";

/** The measurements of `.graph text` in the style sheet. */
export const CHARACTER_WIDTH = 7.2;
export const ROW_HEIGHT = 18;
export const PADDING = 10;
const LONGEST_WORD = 20;

interface Point {
  x: number;
  y: number;
}

export function layOut(flow: FlowFunction) {
  const blocks = flow.blocks.map(({ rows }, index) => ({
    name: `B${index}`,
    rows: compact(rows),
  }));
  const edges = flow.blocks.flatMap((block, from) =>
    block.edges.map(({ to, when }) => ({
      from,
      to,
      label: when === null ? "" : t(when ? "block.true" : "block.false"),
    })),
  );
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({ nodesep: 24, ranksep: 22, marginx: 16, marginy: 16 });
  blocks.forEach(({ rows }, index) => {
    const columns = rows.reduce((widest, { text }) => Math.max(widest, text.length), 6);
    const size = {
      width: columns * CHARACTER_WIDTH + 2 * PADDING,
      height: (rows.length + 1) * ROW_HEIGHT + PADDING,
    };
    graph.setNode(String(index), size);
  });
  edges.forEach(({ from, to, label }, index) => {
    const size = { width: label.length * CHARACTER_WIDTH, height: ROW_HEIGHT / 2, labeloffset: 4 };
    graph.setEdge(String(from), String(to), size, String(index));
  });
  layout(graph);

  const boxes = blocks.map((block, index) => {
    const { x = 0, y = 0, width, height } = graph.node(String(index));
    return { ...block, x: x - width / 2, y: y - height / 2, width, height };
  });
  const arrows = edges.map(({ from, to, label }, index) => {
    const { x = 0, y = 0, points = [] } = graph.edge(String(from), String(to), String(index));
    return { label, x, y, path: curve(points), loops: to <= from };
  });
  const { width = 0, height = 0 } = graph.graph();
  return { boxes, arrows, width, height };
}

/** Drops each quadruple's type, and makes the columns no wider than this block needs. */
function compact(rows: FlowFunction["blocks"][number]["rows"]): Row[] {
  const table = rows.map(({ number, text }) => [String(number), ...columnsOf(text)]);
  const widths = range(5).map((column) => Math.max(...table.map((cells) => cells[column]?.length ?? 0)));
  return rows.map(({ line }, index) => {
    const cells = table[index]?.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    return { text: cells?.join(" ") ?? "", line };
  });
}

function columnsOf(quadruple: string): string[] {
  const words = quadruple.match(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\S+/g) ?? [];
  return words
    .slice(0, 4)
    .map((word) => (word.length > LONGEST_WORD ? `${word.slice(0, LONGEST_WORD - 1)}…` : word));
}

/** A path through the points, with its corners rounded off. */
function curve(points: Point[]): string {
  const segment = ({ x, y }: Point, index: number) => {
    const next = points[index + 1];
    if (index === 0) return `M${x},${y}`;
    return next ? `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}` : `L${x},${y}`;
  };
  return points.map(segment).join("");
}
