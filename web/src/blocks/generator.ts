/**
 * Blocks to Codecraft. The code is syntactically correct whatever the workspace holds: loose blocks are
 * left out, empty sockets get a value, and names and literals are legalised.
 */
import type { Block, Workspace } from "blockly";
import { identifiers, quoted } from "./literals";
import { countOf, declarations, field, isKind, kindOf, namespaceUsedBy, range } from "./model";

export interface Generated {
  code: string;
  /** The code that each block made. A block comes after those inside it. */
  spans: { block: string; from: number; to: number }[];
  /** The values that stand in for empty sockets. */
  fillers: { from: number; to: number }[];
}

export function generate(workspace: Workspace): Generated {
  return new Generator(workspace).program();
}

/** How tightly an expression holds together, loosest first. */
const Binding = { Logic: 0, Comparison: 1, Sum: 2, Product: 3, Negation: 4, Atom: 5 };

class Generator {
  private readonly result: Generated = { code: "", spans: [], fillers: [] };
  private readonly names: Map<string, string>;
  private readonly unwrittenFunctions: Set<Block>;
  private depth = 0;

  constructor(private readonly workspace: Workspace) {
    const uses = workspace.getAllBlocks(true).filter(namespaceUsedBy);
    const declared = declarations(workspace).map(({ name }) => name);
    this.names = identifiers([...declared, ...uses.map((use) => field(use, "NAME"))]);
    this.unwrittenFunctions = new Set(this.roots("function"));
  }

  program(): Generated {
    this.write("craft {");
    this.depth++;
    for (const statement of this.roots("program").flatMap((root) => statementsIn(root, "DO"))) {
      this.functionsCalledBy(statement);
      this.statement(statement);
    }
    for (const unused of this.unwrittenFunctions) this.function(unused);
    this.write("\n}\n");
    return this.result;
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
    const sizes = range(countOf(block)).map((index) => `[${field(block, `SIZE${index}`)}]`);
    this.write(`var ${field(block, "TYPE")} ${this.name(block)}${sizes.join("")}`);
    if (isKind(block, "declare") && valueIn(block, "VALUE")) {
      this.write(" = ");
      this.socket(block, "VALUE", "0");
    }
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

  private body(block: Block, input: string): void {
    this.write(" {");
    this.depth++;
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
      this.result.fillers.push({ from, to: from + filler.length });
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

  private place(block: Block): void {
    this.write(this.name(block));
    for (const index of range(countOf(block))) {
      this.write("[");
      this.socket(block, `ITEM${index}`, "0", Binding.Sum);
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
