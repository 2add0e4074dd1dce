/** Blocks to and from their saved form. */
import * as Blockly from "blockly";
import type { State } from "./build";
import { KINDS, typeOf } from "./model";

export function saveBlocks(workspace: Blockly.Workspace, saveIds = false): State[] {
  const options = { addCoordinates: true, saveIds };
  return workspace.getTopBlocks().flatMap((block) => Blockly.serialization.blocks.save(block, options) ?? []);
}

/** Replaces a workspace's blocks. This is not an edit, so it fires no events and cannot be undone. */
export function loadBlocks(workspace: Blockly.Workspace, blocks: State[]): void {
  Blockly.Events.disable();
  try {
    Blockly.serialization.workspaces.load({ blocks: { languageVersion: 0, blocks } }, workspace);
    if (workspace.getBlocksByType(typeOf("program")).length === 0) {
      Blockly.serialization.blocks.append({ type: typeOf("program") }, workspace);
    }
  } finally {
    Blockly.Events.enable();
    workspace.clearUndo();
  }
}

/** Tries blocks from a file or link out of sight, so that bad ones never reach the page. */
export function canLoad(blocks: unknown): boolean {
  const scratch = new Blockly.Workspace();
  try {
    loadBlocks(scratch, blocks as State[]);
    return scratch.getAllBlocks().every((block) => KINDS.map(typeOf).includes(block.type));
  } catch {
    // A load that throws leaves these as it set them.
    Blockly.Events.setRecordUndo(true);
    Blockly.Events.setGroup(false);
    return false;
  } finally {
    scratch.dispose();
  }
}
