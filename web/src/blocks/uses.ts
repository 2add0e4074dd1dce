/** Keeps the blocks that use a variable or function in step with the block that declares it. */
import * as Blockly from "blockly";
import { notice } from "../project/current";
import { changeCount } from "./fields";
import { declarations, namespaceUsedBy, resolve, type Declaration, type Repeating } from "./model";

export function followDeclarations(workspace: Blockly.Workspace, event: Blockly.Events.Abstract): void {
  // Undoing replays the changes made here, so they must not be made twice.
  if (!event.recordUndo) return;
  const group = Blockly.Events.getGroup();
  Blockly.Events.setGroup(event.group);
  if (event instanceof Blockly.Events.BlockChange && event.element === "field") rename(workspace, event);
  matchCounts(workspace);
  Blockly.Events.setGroup(group);
}

const uses = (workspace: Blockly.Workspace) =>
  workspace.getAllBlocks().filter(namespaceUsedBy) as Repeating[];

function rename(workspace: Blockly.Workspace, event: Blockly.Events.BlockChange): void {
  const known = declarations(workspace);
  const renamed = known.find(({ block, field }) => block.id === event.blockId && field === event.name);
  if (!renamed) return;
  if (known.some((other) => other !== renamed && wouldMerge(other, renamed))) {
    // Going back is no edit of its own, and must not be taken for another renaming.
    Blockly.Events.disable();
    renamed.block.setFieldValue(event.oldValue, renamed.field);
    Blockly.Events.enable();
    workspace.getUndoStack().pop();
    notice.value = ["block.nameTaken", renamed.name];
    return;
  }
  // Listed last, so that a copy of a declaration can be renamed without taking the original's uses.
  const former = { ...renamed, name: String(event.oldValue) };
  for (const use of uses(workspace)) {
    if (resolve(use, [...known, former]) === former) use.setFieldValue(renamed.name, "NAME");
  }
}

/** Whether some block could mean either. Two functions may each have their own `x`. */
function wouldMerge(a: Declaration, b: Declaration): boolean {
  const shareScope = !a.owner || !b.owner || a.owner === b.owner;
  return a.namespace === b.namespace && a.name === b.name && shareScope;
}

/** Gives each use one socket for each dimension of its array, or parameter of its function. */
function matchCounts(workspace: Blockly.Workspace): void {
  const known = declarations(workspace);
  for (const use of uses(workspace)) {
    const declaration = resolve(use, known);
    if (declaration) changeCount(use, declaration.count);
  }
}
