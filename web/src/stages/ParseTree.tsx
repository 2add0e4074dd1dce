/** The parse tree as a drawing: the tokens from left to right, each rule centred over its children. */
import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { TreeNode } from "../api";
import { t } from "../i18n";
import { textScale } from "../preferences";
import { chosenLines } from "../program";
import { ZoomButtons } from "./ZoomButtons";

/** Beyond this, drawing would hold up the page. */
const MOST_NODES = 4000;
const CHARACTER_WIDTH = 7.3;
const NODE_HEIGHT = 22;
const LEVEL_HEIGHT = 40;
const MARGIN = 8;

interface Placed {
  node: TreeNode;
  parent: Placed | undefined;
  children: Placed[];
  /** The room that it needs with all its descendants, and where that begins. */
  width: number;
  left: number;
}

const boxWidth = ({ text }: TreeNode) => text.length * CHARACTER_WIDTH + 12;
const centreOf = ({ left, width }: Placed) => left + width / 2;
const topOf = ({ node }: Placed) => MARGIN + node.depth * LEVEL_HEIGHT;
const totalWidth = (row: Placed[]) => row.reduce((sum, { width }) => sum + width, 0);

/** Nodes come in preorder, so widths are found in one pass backwards and places in one forwards. */
function layOut(nodes: TreeNode[]): Placed[] {
  const placed: Placed[] = [];
  const ancestors: Placed[] = [];
  for (const node of nodes) {
    const own: Placed = { node, parent: ancestors[node.depth - 1], children: [], width: 0, left: MARGIN };
    own.parent?.children.push(own);
    ancestors[node.depth] = own;
    placed.push(own);
  }
  for (const own of [...placed].reverse()) {
    own.width = Math.max(boxWidth(own.node) + 6, totalWidth(own.children));
  }
  for (const own of placed) {
    let left = centreOf(own) - totalWidth(own.children) / 2;
    for (const child of own.children) {
      child.left = left;
      left += child.width;
    }
  }
  return placed;
}

export function ParseTree({ nodes }: { nodes: TreeNode[] }) {
  if (nodes.length > MOST_NODES) return <p class="placeholder">{t("stage.treeTooLarge")}</p>;
  return <Drawing nodes={nodes} />;
}

function Drawing({ nodes }: { nodes: TreeNode[] }) {
  const placed = useMemo(() => layOut(nodes), [nodes]);
  const zoom = useSignal(1);
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (chosenLines.value?.origin === "tree") return;
    const area = scroller.current;
    const target = area?.querySelector(".chosen") ?? area?.querySelector(".node");
    if (area && target) centreOn(area, target);
  }, [nodes, chosenLines.value]);

  const width = (placed[0]?.width ?? 0) + 2 * MARGIN;
  const height = Math.max(0, ...placed.map(topOf)) + NODE_HEIGHT + MARGIN;
  const branches = placed.map((own) => {
    const { parent } = own;
    if (!parent) return "";
    // Right angles stay readable however far apart the children are.
    const bottom = topOf(parent) + NODE_HEIGHT;
    return `M${centreOf(parent)} ${bottom}V${(bottom + topOf(own)) / 2}H${centreOf(own)}V${topOf(own)}`;
  });
  return (
    <div class="graph tree">
      <div class="tools">
        <ZoomButtons zoom={zoom} />
      </div>
      <div class="scroller" ref={scroller} tabIndex={0}>
        <svg
          viewBox={`0 0 ${width} ${height}`}
          width={width * zoom.value * textScale.value}
          role="group"
          aria-label={t("stage.parseTree")}
        >
          <g class="arrow">
            <path d={branches.join("")} />
          </g>
          {placed.map((own) => (
            <NodeBox placed={own} />
          ))}
        </svg>
      </div>
    </div>
  );
}

/** Not scrollIntoView, which would move the whole page on a phone. */
function centreOn(area: Element, target: Element): void {
  const [outer, inner] = [area.getBoundingClientRect(), target.getBoundingClientRect()];
  area.scrollBy(inner.x + inner.width / 2 - outer.x - outer.width / 2, inner.y - outer.y - LEVEL_HEIGHT);
}

function NodeBox({ placed }: { placed: Placed }) {
  const { text, isToken, firstLine: first, lastLine: last } = placed.node;
  const choice = chosenLines.value;
  const isChosen = first > 0 && choice !== null && choice.first <= first && last <= choice.last;
  const width = boxWidth(placed.node);
  return (
    <g
      class={`node ${isToken ? "token" : ""} ${isChosen ? "chosen" : ""}`}
      transform={`translate(${centreOf(placed)} ${topOf(placed)})`}
      onClick={() => (chosenLines.value = first > 0 ? { first, last, origin: "tree" } : null)}
    >
      <rect x={-width / 2} width={width} height={NODE_HEIGHT} rx={isToken ? 4 : 11} />
      <text y={NODE_HEIGHT - 7}>{text}</text>
    </g>
  );
}
