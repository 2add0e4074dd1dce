/** Keeps each draft's undo history while another project, or the text view, is shown. */
import type * as Blockly from "blockly";
import { histories } from "../ui/UndoButtons";
import type { State } from "./build";
import { loadBlocks, saveBlocks } from "./storage";

interface Remembered {
  /** The blocks as the draft holds them. */
  saved: string;
  /** The same with their ids, by which the history names them. */
  blocks: State[];
  undo: Blockly.Events.Abstract[];
  redo: Blockly.Events.Abstract[];
}

const remembered = new Map<string, Remembered>();

export function remember(workspace: Blockly.Workspace, draftId: string, saved: string): void {
  const [undo, redo] = [[...workspace.getUndoStack()], [...workspace.getRedoStack()]];
  remembered.set(draftId, { saved, blocks: saveBlocks(workspace, true), undo, redo });
  offerHistory(workspace);
}

/** Loads a draft's blocks, with their history unless they have been changed elsewhere. */
export function loadWithHistory(workspace: Blockly.Workspace, draftId: string, blocks: State[]): void {
  const last = remembered.get(draftId);
  if (last?.saved === JSON.stringify(blocks)) {
    loadBlocks(workspace, last.blocks);
    workspace.getUndoStack().push(...last.undo);
    workspace.getRedoStack().push(...last.redo);
  } else {
    loadBlocks(workspace, blocks);
  }
  offerHistory(workspace);
}

function offerHistory(workspace: Blockly.Workspace): void {
  histories.blocks.value = {
    canUndo: workspace.getUndoStack().length > 0,
    canRedo: workspace.getRedoStack().length > 0,
    undo: () => workspace.undo(false),
    redo: () => workspace.undo(true),
  };
}
