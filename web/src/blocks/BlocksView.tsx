/** The Blockly workspace, tied to the project, the problems and the chosen and current lines. */
import { batch, effect, untracked } from "@preact/signals";
import * as Blockly from "blockly";
import { useLayoutEffect, useRef } from "preact/hooks";
import { describeInPlainText, locale } from "../i18n";
import { chosenLines, generated, lineAt, problems, randomSeed } from "../program";
import { draft, edit, openings, project } from "../project/current";
import { currentLine } from "../run/session";
import { generate } from "./generator";
import { createWorkspace, setBlocklyLocale, startScale } from "./setup";
import { loadWithHistory, remember } from "./history";
import { textScale } from "../preferences";
import { saveBlocks } from "./storage";
import { toolbox } from "./toolbox";

/** Between the first block and the corner of the workspace, in pixels. */
const MARGIN = 16;

/** It lasts as long as the page, hidden while text is edited: Blockly's keyboard shortcuts are global. */
export function BlocksView({ hidden }: { hidden: boolean }) {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!parent.current) return;
    setBlocklyLocale(locale.peek());
    const workspace = createWorkspace(parent.current);
    workspace.addChangeListener((event) => onEvent(workspace, event));
    effect(() => {
      setBlocklyLocale(locale.value);
      if (openings.value > 0) untracked(() => reload(workspace));
    });
    randomSeed.subscribe((seed) => (generated.value = generate(workspace, seed)));
    textScale.subscribe((scale) => {
      workspace.setScale(startScale() * scale);
      scrollToStart(workspace);
    });
    effect(() => markProblems(workspace));
    // These follow the lines alone: an edit must not scroll the blocks.
    currentLine.subscribe((line) => light(workspace, "current", line));
    chosenLines.subscribe((choice) => {
      light(workspace, "chosen", choice && choice.origin !== "blocks" ? choice.first : 0);
    });
  }, []);
  return <div class={hidden ? "blocks away" : "blocks"} ref={parent} />;
}

/** The blocks as last loaded or saved, to tell an edit from an event that changed nothing. */
let saved = "";

function reload(workspace: Blockly.WorkspaceSvg): void {
  const current = project.value;
  workspace.hideChaff();
  workspace.updateToolbox(toolbox());
  loadWithHistory(workspace, draft.value.id, current.kind === "blocks" ? current.blocks : []);
  saved = JSON.stringify(saveBlocks(workspace));
  generated.value = generate(workspace, randomSeed.value);
  scrollToStart(workspace);
}

function scrollToStart(workspace: Blockly.WorkspaceSvg): void {
  const { left, top } = workspace.getBlocksBoundingBox();
  workspace.scroll(MARGIN - left * workspace.scale, MARGIN - top * workspace.scale);
}

function onEvent(workspace: Blockly.WorkspaceSvg, event: Blockly.Events.Abstract): void {
  if (project.value.kind !== "blocks" || workspace.isDragging()) return;
  if (event instanceof Blockly.Events.Selected) choose(event.newElementId);
  if (event.isUiEvent && !(event instanceof Blockly.Events.BlockDrag)) return;
  const blocks = saveBlocks(workspace);
  const json = JSON.stringify(blocks);
  batch(() => {
    generated.value = generate(workspace, randomSeed.value);
    if (json !== saved) edit({ blocks });
  });
  saved = json;
  remember(workspace, draft.value.id, json);
}

function choose(id: string | undefined): void {
  const { code, spans } = generated.value;
  const span = spans.find(({ block }) => block === id);
  if (span)
    chosenLines.value = { first: lineAt(code, span.from), last: lineAt(code, span.to), origin: "blocks" };
}

/** The innermost real block whose code includes this range. */
function blockAt(workspace: Blockly.WorkspaceSvg, from: number, to: number): Blockly.BlockSvg | null {
  const span = generated.value.spans.find((each) => each.from <= from && to <= each.to);
  const block = span ? workspace.getBlockById(span.block) : null;
  return block?.isShadow() ? block.getParent() : block;
}

function markProblems(workspace: Blockly.WorkspaceSvg): void {
  if (!problems.value || project.peek().kind !== "blocks") return;
  const faults = problems.value.map((problem) => {
    const [place] = problem.labels;
    return { problem, block: place && blockAt(workspace, place.from, place.to) };
  });
  for (const block of workspace.getAllBlocks()) {
    const own = faults.filter((fault) => fault.block === block).map(({ problem }) => problem);
    const messages = new Set(own.map(describeInPlainText));
    block.setWarningText([...messages].join("\n") || null);
    const isFaulty = own.some(({ severity }) => severity === "error");
    block.getSvgRoot().classList.toggle("faulty", isFaulty);
  }
}

/** Outlines the statement that a line starts with. */
function light(workspace: Blockly.WorkspaceSvg, className: string, line: number): void {
  const lines = generated.value.code.split("\n");
  const indent = lines[line - 1]?.search(/\S/) ?? -1;
  const start = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, indent);
  const lit = indent < 0 ? null : blockAt(workspace, start, start + 1);
  for (const block of workspace.getAllBlocks()) block.getSvgRoot().classList.toggle(className, block === lit);
  if (lit) scrollTo(workspace, lit);
}

/** Shows the block's first row: a loop may be taller than the panel. */
function scrollTo(workspace: Blockly.WorkspaceSvg, block: Blockly.BlockSvg): void {
  const corner = block.getRelativeToSurfaceXY();
  workspace.scrollBoundsIntoView(Blockly.utils.Rect.createFromPoint(corner, 200, 60), 40);
}
