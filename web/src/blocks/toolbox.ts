/** The drawers of blocks. Each is filled when it opens, so it offers the names declared so far. */
import type * as Blockly from "blockly";
import { t } from "../i18n";
import * as b from "./build";
import type { Category } from "./definitions";
import { declarations, field, range, type Declaration } from "./model";
import { placeholder } from "./placeholders";

const zeros = ({ count }: Declaration) => range(count).map(() => 0);
const variables = (known: Declaration[]) => known.filter(({ namespace }) => namespace === "variable");
const access = (each: Declaration) => [
  b.get(each.name, ...zeros(each)),
  b.set(each.name, placeholder(each.type), ...zeros(each)),
  ...(["int", "float"].includes(each.type) ? [b.use("change", each.name, zeros(each), 1)] : []),
];

function freshName(base: string, known: Declaration[]): string {
  let name = base;
  for (let copy = 2; known.some((each) => each.name === name); copy++) name = `${base}${copy}`;
  return name;
}

const DRAWERS: Record<Category, (known: Declaration[]) => b.State[]> = {
  io: (known) => {
    const inputs = variables(known).map((each) => b.use("input", each.name, zeros(each)));
    return [
      b.printLine(t("say.hi")),
      b.print(t("say.hi")),
      b.block("newline"),
      ...(inputs.length > 0 ? inputs : [b.use("input", t("name.number"))]),
    ];
  },
  variables: (known) => [
    b.declare("int", freshName(t("name.number"), known), 0),
    b.declare("float", freshName(t("name.height"), known), 1.5),
    b.declare("string", freshName(t("name.word"), known), ""),
    b.declare("bool", freshName(t("name.ready"), known), placeholder("bool")),
    b.declare("int", freshName(t("name.answer"), known)),
    ...variables(known)
      .filter(({ count }) => count === 0)
      .flatMap(access),
  ],
  arrays: (known) => [
    b.declareArray("int", freshName(t("name.list"), known), 5),
    b.declareArray("int", freshName(t("name.table"), known), 3, 3),
    ...variables(known)
      .filter(({ count }) => count > 0)
      .flatMap(access),
  ],
  control: () => [
    b.block("repeat", {}, { TIMES: 10 }),
    b.block("if"),
    b.block("if_else"),
    b.block("while"),
    b.block("break"),
    b.block("continue"),
  ],
  logic: () => [b.compare(1, "==", 1), b.compare(1, "<", 2), b.block("logic"), b.block("boolean")],
  maths: () => [
    b.block("number", { VALUE: "42" }),
    b.block("number", { VALUE: "2.5" }),
    ...["+", "-", "*", "/", "%"].map((operator) => b.calculate(6, operator, 2)),
    b.block("random", {}, { LOW: 1, HIGH: 6 }),
    b.block("negate", {}, { VALUE: 1 }),
  ],
  text: () => [
    b.block("text", { VALUE: t("say.hi") }),
    b.block("char"),
    b.block("join", {}, { LEFT: "abc", RIGHT: "def" }),
  ],
  functions: (known) => [
    b.define("void", freshName(t("name.function"), known), []),
    b.define("int", freshName(t("name.calculate"), known), ["a"], b.giveBack(b.get("a"))),
    b.giveBack(0),
    b.block("return"),
    ...known.filter(({ namespace }) => namespace === "function").flatMap(calls),
  ],
};

function calls(callee: Declaration): b.State[] {
  const kinds = callee.type === "void" ? (["call"] as const) : (["result", "call"] as const);
  const values = range(callee.count).map((index) => placeholder(field(callee.block, `TYPE${index}`)));
  return kinds.map((kind) => b.use(kind, callee.name, values));
}

const CATEGORIES = Object.keys(DRAWERS) as Category[];

export function toolbox(): Blockly.utils.toolbox.ToolboxInfo {
  const contents = CATEGORIES.map((category) => ({
    kind: "category",
    name: t(`category.${category}`),
    custom: category,
    categorystyle: category,
    cssconfig: { icon: "category-dot" },
  }));
  return { kind: "categoryToolbox", contents };
}

export function fillDrawers(workspace: Blockly.WorkspaceSvg): void {
  for (const category of CATEGORIES) {
    workspace.registerToolboxCategoryCallback(category, () => {
      const distinct = new Map(declarations(workspace).map((each) => [each.namespace + each.name, each]));
      return DRAWERS[category]([...distinct.values()]).map((state) => ({ kind: "block", ...state }));
    });
  }
}
