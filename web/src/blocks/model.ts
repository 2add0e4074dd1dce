/** Reads a workspace: what each block is, what it declares and which declaration a name means. */
import type { Block, Workspace } from "blockly";

// These names, and those of the blocks' fields and inputs, are stored in saved projects.
// prettier-ignore
export const KINDS = [
  "program", "function", "declare", "declare_array", "set", "input", "output", "newline",
  "if", "if_else", "while", "break", "continue", "call", "return", "return_value",
  "get", "result", "number", "text", "char", "boolean", "arithmetic", "join", "negate", "compare", "logic",
  "repeat", "change", "random",
] as const;
export type Kind = (typeof KINDS)[number];

const PREFIX = "craft_";

export const typeOf = (kind: Kind) => PREFIX + kind;
export const kindOf = (block: Block) => block.type.slice(PREFIX.length) as Kind;
export const isKind = (block: Block, ...kinds: Kind[]) => kinds.includes(kindOf(block));
export const field = (block: Block, name: string) => String(block.getFieldValue(name));
export const range = (count: number) => Array.from({ length: count }, (_, index) => index);

/** A block with a repeated part: indices, dimensions, parameters, arguments, branches or things to print. */
export interface Repeating extends Block {
  count: number;
  setCount(count: number): void;
}

export const countOf = (block: Block) => ("count" in block ? Number(block.count) : 0);

export type Namespace = "variable" | "function";

export interface Declaration {
  namespace: Namespace;
  name: string;
  block: Block;
  /** The field of `block` that holds the name. */
  field: string;
  /** The function that it is local to. */
  owner: Block | null;
  /** How many indices or arguments a use takes. */
  count: number;
  /** The type of a variable, an array's elements or a function's result. */
  type: string;
}

export function declarations(workspace: Workspace): Declaration[] {
  return workspace.getAllBlocks(true).flatMap(declaredBy);
}

function declaredBy(block: Block): Declaration[] {
  if (block.isInsertionMarker()) return [];
  const declare = (namespace: Namespace, name: string, owner: Block | null, count: number) => {
    const type = field(block, name.replace("NAME", "TYPE"));
    return { namespace, name: field(block, name), block, field: name, owner, count, type };
  };
  if (isKind(block, "declare", "declare_array")) {
    return [declare("variable", "NAME", ownerOf(block), countOf(block))];
  }
  if (!isKind(block, "function")) return [];
  const parameters = range(countOf(block)).map((index) => declare("variable", `NAME${index}`, block, 0));
  return [declare("function", "NAME", null, countOf(block)), ...parameters];
}

export function ownerOf(block: Block): Block | null {
  const root = block.getRootBlock();
  return isKind(root, "function") ? root : null;
}

export function namespaceUsedBy(block: Block): Namespace | undefined {
  if (isKind(block, "get", "set", "change", "input")) return "variable";
  return isKind(block, "call", "result") ? "function" : undefined;
}

/** The declaration that a block's name refers to: a local hides a global. */
export function resolve(use: Block, known: Declaration[]): Declaration | undefined {
  const [namespace, name] = [namespaceUsedBy(use), field(use, "NAME")];
  const matches = known.filter((each) => each.namespace === namespace && each.name === name);
  return matches.find(({ owner }) => owner === ownerOf(use)) ?? matches.find(({ owner }) => !owner);
}

/** Whether a variable is made without a value, and the first block to use it needs one. */
export function isReadBeforeSet(declaration: Declaration, known: Declaration[]): boolean {
  const isUse = (block: Block) => resolve(block, known) === declaration;
  const first = declaration.block.workspace.getAllBlocks(true).find(isUse);
  if (!first || isKind(first, "get", "change")) return true;
  return first.getInputTargetBlock("VALUE")?.getDescendants(false).some(isUse) ?? false;
}
