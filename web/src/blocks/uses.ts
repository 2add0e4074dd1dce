/** Keeps the blocks that use a variable or function in step with the block that declares it. */
import * as Blockly from "blockly";
import { changeCount } from "./fields";
import { declarations, namespaceUsedBy, resolve, type Repeating } from "./model";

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
  // Listed last, so that a copy of a declaration can be renamed without taking the original's uses.
  const former = { ...renamed, name: String(event.oldValue) };
  for (const use of uses(workspace)) {
    if (resolve(use, [...known, former]) === former) use.setFieldValue(renamed.name, "NAME");
  }
}

/** Gives each use one socket for each dimension of its array, or parameter of its function. */
function matchCounts(workspace: Blockly.Workspace): void {
  const known = declarations(workspace);
  for (const use of uses(workspace)) {
    const declaration = resolve(use, known);
    if (declaration) changeCount(use, declaration.count);
  }
}
