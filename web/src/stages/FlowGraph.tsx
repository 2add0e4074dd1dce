import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { FlowFunction, Row } from "../api";
import { locale, t } from "../i18n";
import { chooseLine, chosenLines, isChosen } from "../program";
import { currentLine, snapshot } from "../run/session";
import { textScale } from "../preferences";
import { ZoomButtons } from "./ZoomButtons";
import { layOut, PADDING, ROW_HEIGHT } from "./layout";
import { isNextQuadruple } from "./Listing";

/** Beyond these, laying out and drawing would hold up the page. */
const MOST_BLOCKS = 200;
const MOST_ROWS = 3000;
/** A drawing shrinks to fit its panel, as long as it can be read. */
const SMALLEST_FIT = 0.7;

/** One function at a time: the one picked, or the one that holds the line of interest. */
export function FlowGraph({ functions, stepped }: { functions: FlowFunction[]; stepped: boolean }) {
  const picked = useSignal(0);
  const zoom = useSignal(1);
  const follow = (line = 0) => {
    const holds = (flow?: FlowFunction) => flow && rowsOf(flow).some((row) => row.line === line);
    if (line > 0 && !holds(functions[picked.value]) && functions.some(holds))
      picked.value = functions.findIndex(holds);
  };
  useEffect(() => follow(chosenLines.value?.first), [chosenLines.value]);
  useEffect(() => follow(currentLine.value), [currentLine.value]);

  const flow = functions[picked.value] ?? functions[0];
  if (!flow) return null;
  return (
    <div class="graph">
      <div class="tools">
        {functions.length > 1 && (
          <select
            aria-label={t("stage.function")}
            value={functions.indexOf(flow)}
            onChange={({ currentTarget }) => (picked.value = currentTarget.selectedIndex)}
          >
            {functions.map(({ function: name }, index) => (
              <option value={index}>{name === "program" ? t("debug.program") : name}</option>
            ))}
          </select>
        )}
        <ZoomButtons zoom={zoom} />
      </div>
      {flow.blocks.length > MOST_BLOCKS || rowsOf(flow).length > MOST_ROWS ? (
        <p class="placeholder">{t("stage.tooLarge")}</p>
      ) : (
        <Drawing flow={flow} zoom={zoom.value * textScale.value} stepped={stepped} />
      )}
    </div>
  );
}

const rowsOf = ({ blocks }: FlowFunction) => blocks.flatMap(({ rows }) => rows);

function Drawing({ flow, zoom, stepped }: { flow: FlowFunction; zoom: number; stepped: boolean }) {
  const { boxes, arrows, width, height } = useMemo(() => layOut(flow), [flow, locale.value]);
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const lit = scroller.current?.querySelector(snapshot.value ? ".current" : ".chosen");
    if (chosenLines.value?.origin !== "graph") lit?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [flow, chosenLines.value, snapshot.value]);

  return (
    <div class="scroller" ref={scroller} tabIndex={0}>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ width: `calc(${zoom} * clamp(${SMALLEST_FIT * width}px, 100%, ${width}px))` }}
        aria-label={t("stage.cfg")}
        role="group"
      >
        <marker id="head" viewBox="0 0 8 8" refX={7} refY={4} markerWidth={6} markerHeight={6} orient="auto">
          <path d="M0 0L8 4L0 8z" />
        </marker>
        {arrows.map(({ path, label, x, y, loops }) => (
          <g class={loops ? "arrow loops" : "arrow"}>
            <path d={path} marker-end="url(#head)" />
            <text x={x} y={y}>
              {label}
            </text>
          </g>
        ))}
        {boxes.map(({ name, rows, x, y, width, height }) => (
          <g class="box" transform={`translate(${x} ${y})`}>
            <rect width={width} height={height} rx={8} />
            <text class="name" x={PADDING} y={ROW_HEIGHT - 3}>
              {name}
            </text>
            {rows.map((row, index) => (
              <GraphRow row={row} y={(index + 1) * ROW_HEIGHT + 3} width={width} stepped={stepped} />
            ))}
          </g>
        ))}
      </svg>
    </div>
  );
}

function GraphRow({ row, y, width, stepped }: { row: Row; y: number; width: number; stepped: boolean }) {
  const chosen = isChosen(row.line, chosenLines.value) ? "chosen" : "";
  return (
    <g
      class={`row ${stepped && isNextQuadruple(row) ? "current" : chosen}`}
      onClick={() => chooseLine(row.line, "graph")}
    >
      <rect x={1} y={y} width={width - 2} height={ROW_HEIGHT} />
      <text x={PADDING} y={y + ROW_HEIGHT - 5}>
        {row.text}
      </text>
    </g>
  );
}
