/** Keeps the value that waits in a socket of the type that belongs there, so that it can be typed over. */
import { ConnectionType, type Block, type Connection, type Workspace } from "blockly";
import * as b from "./build";
import { declarations, field, isKind, kindOf, ownerOf, resolve, type Declaration } from "./model";

export function placeholder(type: string): b.Shadow {
  const kind = ({ string: "text", char: "char", bool: "boolean" } as const)[type] ?? "number";
  return { shadow: b.block(kind) };
}

/** What each socket held for its earlier types. Changing a type back, or undoing, brings that back. */
const setAside = new WeakMap<Connection, Record<string, b.State>>();

export function matchPlaceholders(workspace: Workspace): void {
  const known = declarations(workspace);
  for (const block of workspace.getAllBlocks()) {
    for (const { name, connection } of block.inputList) {
      const type = connection?.type === ConnectionType.INPUT_VALUE && typeWanted(block, name, known);
      if (type && type !== "void") match(connection, placeholder(type).shadow);
    }
  }
}

function match(socket: Connection, wanted: b.State): void {
  const current = socket.getShadowState(socket.targetBlock()?.isShadow());
  // An empty socket in a declaration means "no value yet".
  if (current ? current.type === wanted.type : isKind(socket.getSourceBlock(), "declare")) return;
  const earlier = { ...setAside.get(socket), ...(current && { [current.type]: current }) };
  setAside.set(socket, earlier);
  socket.setShadowState(earlier[wanted.type] ?? wanted);
}

function typeWanted(block: Block, input: string, known: Declaration[]): string | undefined {
  const isItem = input.startsWith("ITEM");
  switch (kindOf(block)) {
    case "declare":
      return field(block, "TYPE");
    case "get":
    case "set":
    case "change":
    case "input":
      return isItem ? "int" : resolve(block, known)?.type;
    case "call":
    case "result": {
      const callee = resolve(block, known)?.block;
      return callee?.getField(input.replace("ITEM", "TYPE"))?.getValue() as string | undefined;
    }
    case "return_value":
      return ownerOf(block)?.getFieldValue("TYPE") as string | undefined;
    case "compare": {
      const other = block.getInputTargetBlock(input === "LEFT" ? "RIGHT" : "LEFT");
      return other && isKind(other, "get", "result") ? resolve(other, known)?.type : undefined;
    }
    case "output":
      // A socket added with + starts as text; one that has its placeholder keeps it.
      return block.getInput(input)?.connection?.getShadowState() ? undefined : "string";
    default:
      return undefined;
  }
}
