/** The shape of every block. Labels are read when a block is made, so a new locale needs new blocks. */
import * as Blockly from "blockly";
import { t, type Key } from "../i18n";
import { appendCountButtons, MOST_REPEATS, NameField, nameInput } from "./fields";
import { numberLiteral } from "./literals";
import { KINDS, typeOf, type Kind, type Repeating } from "./model";

export type Category = "io" | "variables" | "arrays" | "control" | "logic" | "maths" | "text" | "functions";

interface Shape {
  style: Category | "program";
  /** A statement, a block that starts a stack, or a value (with its type, if always the same). */
  fit: "statement" | "top" | "value" | "Boolean" | "Number" | "Text";
  build?: (block: Repeating) => void;
  repeat?: Repeat;
}

interface Repeat {
  least: number;
  /** The input that the repeated part stays in front of. */
  before: string;
  append: (block: Repeating, index: number) => void;
}

const VALUE_TYPES = ["int", "float", "string", "char", "bool"] as const;

const menu = (...options: [string, string][]) => new Blockly.FieldDropdown(options);
const typeMenu = (...extra: "void"[]) =>
  menu(...[...extra, ...VALUE_TYPES].map((type): [string, string] => [t(`type.${type}`), type]));
const row = (block: Blockly.Block, label?: Key, name?: string) =>
  block.appendDummyInput(name).appendField(label ? t(label) : "");
const socket = (block: Blockly.Block, name: string, label?: Key) =>
  block.appendValueInput(name).appendField(label ? t(label) : "");

const indices: Repeat = {
  least: 0,
  before: "END",
  append: (block, index) => socket(block, `ITEM${index}`, index === 0 ? "block.at" : undefined),
};
const values = (least: number): Repeat => ({
  least,
  before: "END",
  append: (block, index) => socket(block, `ITEM${index}`),
});

function word(style: Category, label: Key): Shape {
  return { style, fit: "statement", build: (block) => row(block, label) };
}

function use(shape: Shape, label?: Key): Shape {
  const isCall = shape.style === "functions";
  const build = (block: Repeating) => {
    row(block, label).appendField<string>(new NameField(isCall ? "function" : "variable"), "NAME");
    block.appendDummyInput("END");
    shape.build?.(block);
  };
  return { ...shape, build, repeat: isCall ? values(0) : indices };
}

function literal(style: Category, fit: Shape["fit"], field: () => Blockly.Field, quote = ""): Shape {
  const build = (block: Blockly.Block) =>
    block.appendDummyInput().appendField(quote).appendField(field(), "VALUE").appendField(quote);
  return { style, fit, build };
}

function binary(
  style: Category,
  fit: Shape["fit"],
  operators: () => [string, string][],
  takes?: "Boolean",
): Shape {
  const build = (block: Blockly.Block) => {
    socket(block, "LEFT").setCheck(takes ?? null);
    socket(block, "RIGHT")
      .setCheck(takes ?? null)
      .appendField(menu(...operators()), "OP");
  };
  return { style, fit, build };
}

function conditional(hasElse: boolean): Shape {
  return {
    style: "control",
    fit: "statement",
    build(block) {
      if (hasElse) {
        row(block, "block.else", "OTHERWISE");
        block.appendStatementInput("ELSE");
      }
      appendCountButtons(block, block.appendDummyInput("END"), 1);
    },
    repeat: {
      least: 1,
      before: hasElse ? "OTHERWISE" : "END",
      append(block, index) {
        socket(block, `TEST${index}`, index === 0 ? "block.if" : "block.elseIf").setCheck("Boolean");
        block.appendStatementInput(`DO${index}`);
      },
    },
  };
}

const SHAPES: Record<Kind, Shape> = {
  program: {
    style: "program",
    fit: "top",
    build(block) {
      row(block, "block.program");
      block.appendStatementInput("DO");
      block.setDeletable(false);
    },
  },
  function: {
    style: "functions",
    fit: "top",
    build(block) {
      row(block, "block.function").appendField(nameInput(t("name.function")), "NAME");
      appendCountButtons(block, block.appendEndRowInput("END"), 0);
      row(block, "block.gives").appendField(typeMenu("void"), "TYPE");
      block.appendStatementInput("DO");
    },
    repeat: {
      least: 0,
      before: "END",
      append: (block, index) =>
        row(block, index === 0 ? "block.with" : undefined, `PARAMETER${index}`)
          .appendField(typeMenu(), `TYPE${index}`)
          .appendField(nameInput("abcdefgh"[index] ?? `p${index + 1}`), `NAME${index}`),
    },
  },
  declare: {
    style: "variables",
    fit: "statement",
    build(block) {
      row(block, "block.create").appendField(typeMenu(), "TYPE").appendField(nameInput("x"), "NAME");
      socket(block, "VALUE").appendField("=");
    },
  },
  declare_array: {
    style: "arrays",
    fit: "statement",
    build(block) {
      row(block, "block.createArray").appendField(typeMenu(), "TYPE").appendField(nameInput("a"), "NAME");
      appendCountButtons(block, block.appendDummyInput("END"), 1);
    },
    repeat: {
      least: 1,
      before: "END",
      append: (block, index) =>
        row(block, index === 0 ? "block.size" : "block.by", `DIMENSION${index}`).appendField(
          new Blockly.FieldNumber(3, 1, 1_000_000, 1),
          `SIZE${index}`,
        ),
    },
  },
  get: use({ style: "variables", fit: "value" }),
  set: use(
    { style: "variables", fit: "statement", build: (block) => socket(block, "VALUE", "block.to") },
    "block.set",
  ),
  change: use(
    { style: "variables", fit: "statement", build: (block) => socket(block, "VALUE", "block.changeBy") },
    "block.change",
  ),
  input: use({ style: "io", fit: "statement" }, "block.input"),
  call: use({ style: "functions", fit: "statement" }, "block.call"),
  result: use({ style: "functions", fit: "value" }),
  output: {
    style: "io",
    fit: "statement",
    build(block) {
      row(block).appendField(
        menu([t("block.printLine"), "outputln"], [t("block.print"), "output"]),
        "COMMAND",
      );
      appendCountButtons(block, block.appendDummyInput("END"), 1);
    },
    repeat: values(1),
  },
  newline: word("io", "block.newline"),
  if: conditional(false),
  if_else: conditional(true),
  while: {
    style: "control",
    fit: "statement",
    build(block) {
      socket(block, "TEST", "block.while").setCheck("Boolean");
      block.appendStatementInput("DO");
    },
  },
  repeat: {
    style: "control",
    fit: "statement",
    build(block) {
      socket(block, "TIMES", "block.repeat").setCheck("Number");
      row(block, "block.times");
      block.appendStatementInput("DO");
    },
  },
  random: {
    style: "maths",
    fit: "Number",
    build(block) {
      socket(block, "LOW", "block.random").setCheck("Number");
      socket(block, "HIGH", "block.upTo").setCheck("Number");
    },
  },
  break: word("control", "block.break"),
  continue: word("control", "block.continue"),
  return: word("functions", "block.return"),
  return_value: {
    style: "functions",
    fit: "statement",
    build: (block) => socket(block, "VALUE", "block.returnValue"),
  },
  number: literal("maths", "Number", () => new Blockly.FieldTextInput("0", numberLiteral)),
  text: literal("text", "Text", () => new Blockly.FieldTextInput(""), '"'),
  char: literal("text", "Text", () => new Blockly.FieldTextInput("a", lastCharacter), "'"),
  boolean: literal("logic", "Boolean", () => menu([t("block.true"), "true"], [t("block.false"), "false"])),
  // prettier-ignore
  arithmetic: binary("maths", "value", () => [["+", "+"], ["−", "-"], ["×", "*"], ["÷", "/"], [t("block.remainder"), "%"]]),
  // prettier-ignore
  compare: binary("logic", "Boolean", () => [["=", "=="], ["≠", "!="], ["<", "<"], ["≤", "<="], [">", ">"], ["≥", ">="]]),
  // prettier-ignore
  logic: binary("logic", "Boolean", () => [[t("block.and"), "and"], [t("block.or"), "or"]], "Boolean"),
  negate: { style: "maths", fit: "Number", build: (block) => socket(block, "VALUE").appendField("−") },
  join: {
    style: "text",
    fit: "Text",
    build(block) {
      socket(block, "LEFT", "block.join");
      socket(block, "RIGHT");
    },
  },
};

function lastCharacter(typed: string): string | null {
  return Array.from(typed).at(-1) ?? null;
}

export function defineBlocks(): void {
  for (const kind of KINDS) {
    const { repeat } = SHAPES[kind];
    Blockly.Blocks[typeOf(kind)] = {
      init(this: Repeating) {
        initialise(this, kind);
      },
      ...(repeat && repeating(repeat)),
    };
  }
}

function initialise(block: Repeating, kind: Kind): void {
  const { style, fit, build, repeat } = SHAPES[kind];
  block.setStyle(style);
  block.setInputsInline(true);
  block.setTooltip(t(`help.${kind}`));
  if (fit === "statement") {
    block.setPreviousStatement(true);
    block.setNextStatement(true);
  } else if (fit !== "top") {
    block.setOutput(true, fit === "value" ? null : fit);
  }
  build?.(block);
  if (repeat) block.setCount(repeat.least);
}

/** The methods of a block with a repeated part. The names of that part's inputs end in its index. */
function repeating({ least, before, append }: Repeat) {
  return {
    count: 0,
    setCount(this: Repeating, count: number) {
      for (; this.count < count; this.count++) {
        const known = this.inputList.length;
        append(this, this.count);
        for (const { name } of this.inputList.slice(known)) this.moveInputBefore(name, before);
      }
      this.count = count;
      const surplus = this.inputList.filter(({ name }) => Number(/\d+$/.exec(name)?.[0]) >= count);
      for (const { name } of surplus) this.removeInput(name);
      this.getField("FEWER")?.setVisible(count > least);
      if (["variables", "arrays"].includes(this.getStyleName())) {
        this.setStyle(count > 0 ? "arrays" : "variables");
      }
    },
    saveExtraState(this: Repeating) {
      return { count: this.count };
    },
    loadExtraState(this: Repeating, state: { count?: unknown }) {
      this.setCount(Math.min(MOST_REPEATS, Math.max(least, Math.trunc(Number(state.count)) || 0)));
    },
  };
}
