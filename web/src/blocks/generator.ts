/**
 * Blocks to Codecraft. The code is syntactically correct whatever the workspace holds: loose blocks are
 * left out, empty sockets get a value, and names and literals are legalised.
 */
import type { Block, Workspace } from "blockly";
import { identifiers, quoted } from "./literals";
import {
  countOf,
  declarations,
  field,
  isKind,
  isReadBeforeSet,
  kindOf,
  namespaceUsedBy,
  range,
} from "./model";
import type { Declaration, Kind } from "./model";
import { randomFunction } from "./random";

export interface Generated {
  code: string;
  /** The code that each block made. A block comes after those inside it. */
  spans: { block: string; from: number; to: number }[];
  /** What is allowed, but probably not meant. */
  hints: { kind: "emptySocket" | "noValue"; detail: string; from: number; to: number }[];
  /** The kinds of block that made code. */
  kinds: Kind[];
}

/** `seed` starts the program's random numbers; it is from 1 to 2,147,483,646. */
export function generate(workspace: Workspace, seed = 1): Generated {
  return new Generator(workspace, seed).program();
}

/** How tightly an expression holds together, loosest first. */
const Binding = { Logic: 0, Comparison: 1, Sum: 2, Product: 3, Negation: 4, Atom: 5 };

class Generator {
  private readonly result: Generated = { code: "", spans: [], hints: [], kinds: [] };
  private readonly declared: Declaration[];
  /** The identifiers in use, which those that the generator makes up must avoid. */
  private readonly taken: Set<string>;
  private readonly randomName: string;
  private readonly names: Map<string, string>;
  private readonly unwrittenFunctions: Set<Block>;
  private depth = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly seed: number,
  ) {
    const uses = workspace.getAllBlocks(true).filter(namespaceUsedBy);
    this.declared = declarations(workspace);
    const declared = this.declared.map(({ name }) => name);
    this.names = identifiers([...declared, ...uses.map((use) => field(use, "NAME"))]);
    this.taken = new Set(this.names.values());
    this.randomName = this.freshName("random");
    this.unwrittenFunctions = new Set(this.roots("function"));
  }

  program(): Generated {
    this.write("craft {");
    this.depth++;
    this.defineRandomIfUsed();
    for (const statement of this.roots("program").flatMap((root) => statementsIn(root, "DO"))) {
      this.functionsCalledBy(statement);
      this.statement(statement);
    }
    for (const unused of this.unwrittenFunctions) this.function(unused);
    this.write("\n}\n");
    return this.result;
  }

  private defineRandomIfUsed(): void {
    const attached = [...this.roots("program"), ...this.roots("function")].flatMap((root) =>
      root.getDescendants(false),
    );
    if (!attached.some((block) => isKind(block, "random"))) return;
    for (const line of randomFunction(this.randomName, this.freshName("seed"), this.seed)) {
      this.newLine();
      this.write(line);
    }
  }

  private roots(kind: "program" | "function"): Block[] {
    return this.workspace.getTopBlocks(true).filter((block) => isKind(block, kind) && isActive(block));
  }

  /** Codecraft declares before use, so a function goes just before its first caller: after the globals it needs. */
  private functionsCalledBy(caller: Block): void {
    const called = new Set(callsIn(caller));
    for (const callee of this.unwrittenFunctions) {
      if (called.has(field(callee, "NAME"))) this.function(callee);
    }
  }

  private function(block: Block): void {
    this.unwrittenFunctions.delete(block);
    this.functionsCalledBy(block);
    this.statement(block);
  }

  private statement(block: Block): void {
    this.newLine();
    this.spanning(block, () => this.statementText(block));
  }

  private statementText(block: Block): void {
    const kind = kindOf(block);
    switch (kind) {
      case "function":
        this.write(`function ${field(block, "TYPE")} ${this.name(block)}(`);
        this.list(block, (index) => {
          this.write(`${field(block, `TYPE${index}`)} ${this.name(block, `NAME${index}`)}`);
        });
        this.write(")");
        this.body(block, "DO");
        break;
      case "declare":
      case "declare_array":
        this.declaration(block);
        break;
      case "set":
        this.place(block);
        this.write(" = ");
        this.socket(block, "VALUE", "0");
        break;
      case "change":
        this.change(block);
        break;
      case "repeat":
        this.repeat(block);
        break;
      case "input":
        this.write("input(");
        this.place(block);
        this.write(")");
        break;
      case "output":
        this.call(field(block, "COMMAND"), block, '""');
        break;
      case "newline":
        this.write("outputln");
        break;
      case "if":
      case "if_else":
        this.branches(block);
        break;
      case "while":
        this.guarded("while", block, "TEST", "DO");
        break;
      case "call":
        this.call(this.name(block), block, "0");
        break;
      case "return_value":
        this.write("return ");
        this.socket(block, "VALUE", "0");
        break;
      case "break":
      case "continue":
      case "return":
        this.write(kind);
    }
  }

  private declaration(block: Block): void {
    const from = this.result.code.length;
    const sizes = range(countOf(block)).map((index) => `[${field(block, `SIZE${index}`)}]`);
    this.write(`var ${field(block, "TYPE")} ${this.name(block)}${sizes.join("")}`);
    if (!isKind(block, "declare")) return;
    const own = this.declared.find((each) => each.block === block);
    if (valueIn(block, "VALUE")) {
      this.write(" = ");
      this.socket(block, "VALUE", "0");
    } else if (own && isReadBeforeSet(own, this.declared)) {
      this.result.hints.push({ kind: "noValue", detail: own.name, from, to: this.result.code.length });
    }
  }

  /** `x = x + 1`. The place is written twice, so an index that calls a function is worked out first. */
  private change(block: Block): void {
    const indices = new Map<number, string>();
    for (const index of range(countOf(block))) {
      const parts = valueIn(block, `ITEM${index}`)?.getDescendants(false) ?? [];
      if (parts.some((part) => isKind(part, "result", "random"))) {
        indices.set(index, this.helperVariable("position", block, `ITEM${index}`));
      }
    }
    this.place(block, indices);
    this.write(" = ");
    this.place(block, indices);
    this.write(" + ");
    this.socket(block, "VALUE", "1", Binding.Product);
  }

  /** A loop that counts down. It counts first, so that `continue` cannot skip the count. */
  private repeat(block: Block): void {
    const left = this.helperVariable("times", block, "TIMES");
    this.write(`while (${left} > 0)`);
    this.body(block, "DO", `${left} = ${left} - 1`);
  }

  /** Declares an int that holds a socket's value, and gives its name. */
  private helperVariable(base: string, block: Block, input: string): string {
    const name = this.freshName(base);
    this.write(`var int ${name} = `);
    this.socket(block, input, "0");
    this.newLine();
    return name;
  }

  private freshName(base: string): string {
    let name = base;
    for (let copy = 2; this.taken.has(name); copy++) name = `${base}_${copy}`;
    this.taken.add(name);
    return name;
  }

  private branches(block: Block): void {
    for (const index of range(countOf(block))) {
      this.guarded(index === 0 ? "if" : " else if", block, `TEST${index}`, `DO${index}`);
    }
    if (isKind(block, "if_else")) {
      this.write(" else");
      this.body(block, "ELSE");
    }
  }

  private guarded(keyword: string, block: Block, test: string, body: string): void {
    this.write(`${keyword} (`);
    this.socket(block, test, "false");
    this.write(")");
    this.body(block, body);
  }

  private body(block: Block, input: string, firstLine?: string): void {
    this.write(" {");
    this.depth++;
    if (firstLine) {
      this.newLine();
      this.write(firstLine);
    }
    for (const statement of statementsIn(block, input)) this.statement(statement);
    this.depth--;
    this.newLine();
    this.write("}");
  }

  /** Writes the value in a socket, in parentheses if it binds more loosely than `needed`. */
  private socket(parent: Block, input: string, filler: string, needed = Binding.Logic): void {
    const block = valueIn(parent, input);
    if (!block) {
      const from = this.result.code.length;
      this.result.hints.push({ kind: "emptySocket", detail: filler, from, to: from + filler.length });
      this.write(filler);
      return;
    }
    const loose = bindingOf(block) < needed;
    this.spanning(block, () => {
      if (loose) this.write("(");
      this.expression(block);
      if (loose) this.write(")");
    });
  }

  private expression(block: Block): void {
    switch (kindOf(block)) {
      case "get":
        this.place(block);
        break;
      case "result":
        this.call(this.name(block), block, "0");
        break;
      case "number":
      case "boolean":
        this.write(field(block, "VALUE"));
        break;
      case "text":
      case "char":
        this.write(quoted(field(block, "VALUE"), isKind(block, "text") ? '"' : "'"));
        break;
      case "random":
        this.write(`${this.randomName}(`);
        this.socket(block, "LOW", "0");
        this.write(", ");
        this.socket(block, "HIGH", "0");
        this.write(")");
        break;
      case "negate":
        this.write("-");
        this.socket(block, "VALUE", "0", Binding.Atom);
        break;
      case "join":
        this.binary(block, "+", '""');
        break;
      default:
        this.binary(block, field(block, "OP"), isKind(block, "logic") ? "false" : "0");
    }
  }

  private binary(block: Block, operator: string, filler: string): void {
    const own = bindingOf(block);
    const tighter = own + 1;
    // Operators group to the left, but `a < b == c` and `a or b and c` would mislead a reader.
    this.socket(block, "LEFT", filler, own >= Binding.Sum ? own : tighter);
    this.write(` ${operator} `);
    this.socket(block, "RIGHT", filler, tighter);
  }

  private place(block: Block, knownIndices = new Map<number, string>()): void {
    this.write(this.name(block));
    for (const index of range(countOf(block))) {
      this.write("[");
      const known = knownIndices.get(index);
      if (known) this.write(known);
      else this.socket(block, `ITEM${index}`, "0", Binding.Sum);
      this.write("]");
    }
  }

  private call(callee: string, block: Block, filler: string): void {
    this.write(`${callee}(`);
    this.list(block, (index) => this.socket(block, `ITEM${index}`, filler));
    this.write(")");
  }

  private list(block: Block, writeItem: (index: number) => void): void {
    for (const index of range(countOf(block))) {
      if (index > 0) this.write(", ");
      writeItem(index);
    }
  }

  private name(block: Block, name = "NAME"): string {
    return this.names.get(field(block, name)) ?? "_";
  }

  private spanning(block: Block, writeBlock: () => void): void {
    const from = this.result.code.length;
    writeBlock();
    this.result.kinds.push(kindOf(block));
    this.result.spans.push({ block: block.id, from, to: this.result.code.length });
  }

  private newLine(): void {
    this.write(`\n${"  ".repeat(this.depth)}`);
  }

  private write(text: string): void {
    this.result.code += text;
  }
}

function bindingOf(block: Block): number {
  switch (kindOf(block)) {
    case "logic":
      return Binding.Logic;
    case "compare":
      return Binding.Comparison;
    case "join":
      return Binding.Sum;
    case "arithmetic":
      return "+-".includes(field(block, "OP")) ? Binding.Sum : Binding.Product;
    case "negate":
      return Binding.Negation;
    case "number":
      return field(block, "VALUE").startsWith("-") ? Binding.Negation : Binding.Atom;
    default:
      return Binding.Atom;
  }
}

const isActive = (block: Block) => block.isEnabled() && !block.isInsertionMarker();

function valueIn(parent: Block, input: string): Block | null {
  const block = parent.getInputTargetBlock(input);
  return block && isActive(block) ? block : null;
}

function statementsIn(parent: Block, input: string): Block[] {
  const statements = [];
  for (let block = parent.getInputTargetBlock(input); block; block = block.getNextBlock()) {
    if (isActive(block)) statements.push(block);
  }
  return statements;
}

/** The functions called by a block and those inside it, but not by those below it. */
function callsIn(block: Block): string[] {
  const inner = block.inputList.flatMap((input) => statementsIn(block, input.name)).flatMap(callsIn);
  return isKind(block, "call", "result") ? [field(block, "NAME"), ...inner] : inner;
}
