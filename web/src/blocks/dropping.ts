/**
 * Where a dragged value lands. Blockly takes the socket nearest the block's left edge, which for
 * `6 + 2` is often the one that holds the whole sum. A child means the one under the pointer.
 */
import * as Blockly from "blockly";

/** The socket whose waiting value the pointer is over, while a block is dragged. */
let pointedAt: Blockly.Connection | null = null;

export function followPointer(workspace: Blockly.WorkspaceSvg): void {
  const onMove = ({ clientX: x, clientY: y, buttons }: PointerEvent) => {
    const isUnder = (block: Blockly.BlockSvg) => {
      const { left, right, top, bottom } = block.getSvgRoot().getBoundingClientRect();
      return left <= x && x <= right && top <= y && y <= bottom;
    };
    const waiting = buttons === 0 ? [] : workspace.getAllBlocks().filter(isWaitingValue);
    pointedAt = waiting.find(isUnder)?.outputConnection.targetConnection ?? null;
  };
  addEventListener("pointermove", onMove, { capture: true });
  addEventListener("keydown", () => (pointedAt = null), { capture: true });
}

function isWaitingValue(block: Blockly.BlockSvg): boolean {
  return block.isShadow() && !block.getSvgRoot().closest(".blocklyDragging");
}

export class PointerFirstChecker extends Blockly.ConnectionChecker {
  override doDragChecks(
    dragged: Blockly.RenderedConnection,
    socket: Blockly.RenderedConnection,
    reach: number,
  ): boolean {
    const isValue = dragged === dragged.getSourceBlock().outputConnection;
    if (!isValue) return super.doDragChecks(dragged, socket, reach);
    if (pointedAt) return socket === pointedAt && super.doDragChecks(dragged, socket, Infinity);
    return !holdsFormula(socket) && super.doDragChecks(dragged, socket, reach);
  }
}

/** A block with sockets of its own is work to keep, so it has to be dragged out first. */
function holdsFormula(socket: Blockly.Connection): boolean {
  return socket.targetBlock()?.inputList.some(({ connection }) => connection !== null) ?? false;
}
