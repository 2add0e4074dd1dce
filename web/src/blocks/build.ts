/** Short ways to write blocks down, for the toolbox and the examples. */
import type { serialization } from "blockly";
import { typeOf, type Kind } from "./model";

export type State = serialization.blocks.State;
/** A value for a socket: a block, or a number or text that can be typed over. */
export type Value = State | Shadow | number | string;
export interface Shadow {
  shadow: State;
}
type Inputs = Record<string, Value | State[] | undefined>;

export function block(kind: Kind, fields: State["fields"] = {}, inputs: Inputs = {}, count?: number): State {
  const connections = Object.entries(inputs).flatMap(([name, content]) =>
    content === undefined ? [] : [[name, connection(content)] as const],
  );
  return {
    type: typeOf(kind),
    fields,
    inputs: Object.fromEntries(connections),
    ...(count !== undefined && { extraState: { count } }),
  };
}

function connection(content: Value | State[]): serialization.blocks.ConnectionState {
  if (Array.isArray(content)) {
    const [first, ...rest] = content;
    return first ? { block: { ...first, next: connection(rest) } } : {};
  }
  if (typeof content === "object" && "shadow" in content) return content;
  if (typeof content === "object") return { block: content, ...connection(0), ...shadowless(content) };
  return { shadow: block(typeof content === "number" ? "number" : "text", { VALUE: String(content) }) };
}

/** A number waits behind a value, for when that is pulled out; but it does not fit a test's socket. */
function shadowless({ type }: State) {
  return (["compare", "logic", "boolean"] as const).map(typeOf).includes(type) && { shadow: undefined };
}

const numbered = <T>(prefix: string, items: T[]) =>
  Object.fromEntries(items.map((item, index) => [`${prefix}${index}`, item]));

/** A block that names a variable or function, with its indices or arguments. */
export const use = (kind: Kind, name: string, items: Value[] = [], value?: Value) =>
  block(kind, { NAME: name }, { ...numbered("ITEM", items), VALUE: value }, items.length);

export const get = (name: string, ...indices: Value[]) => use("get", name, indices);
export const set = (name: string, value: Value, ...indices: Value[]) => use("set", name, indices, value);
export const declare = (type: string, name: string, value?: Value) =>
  block("declare", { TYPE: type, NAME: name }, { VALUE: value });
export const declareArray = (type: string, name: string, ...sizes: number[]) =>
  block("declare_array", { TYPE: type, NAME: name, ...numbered("SIZE", sizes) }, {}, sizes.length);
export const printLine = (...items: Value[]) =>
  block("output", { COMMAND: "outputln" }, numbered("ITEM", items), items.length);
export const print = (...items: Value[]) => ({ ...printLine(...items), fields: { COMMAND: "output" } });
export const calculate = (left: Value, operator: string, right: Value) =>
  block("arithmetic", { OP: operator }, { LEFT: left, RIGHT: right });
export const compare = (left: Value, operator: string, right: Value) =>
  block("compare", { OP: operator }, { LEFT: left, RIGHT: right });
export const repeatWhile = (test: State, ...body: State[]) => block("while", {}, { TEST: test, DO: body });
export const giveBack = (value: Value) => block("return_value", {}, { VALUE: value });

export function choose(branches: [test: State | undefined, ...body: State[]][], otherwise?: State[]): State {
  const tests = branches.map(([test]) => test);
  const bodies = branches.map(([, ...body]) => body);
  const inputs = { ...numbered("TEST", tests), ...numbered("DO", bodies), ELSE: otherwise };
  return block(otherwise ? "if_else" : "if", {}, inputs, branches.length);
}

/** A function whose parameters are ints. */
export function define(type: string, name: string, parameters: string[], ...body: State[]): State {
  const fields = { TYPE: type, NAME: name, ...numbered("NAME", parameters) };
  return block("function", fields, { DO: body }, parameters.length);
}

export const program = (...body: State[]) => ({ ...block("program", {}, { DO: body }), x: 24, y: 24 });
