/** Whatever blocks are put together, and whatever is typed in them, the code has no syntax error. */
import * as Blockly from "blockly";
import { unsafeUniformIntDistribution, xoroshiro128plus, type RandomGenerator } from "pure-rand";
import type { Problem } from "../src/api";
import { defineBlocks } from "../src/blocks/definitions";
import { generate } from "../src/blocks/generator";
import { KINDS, range, typeOf, type Kind, type Repeating } from "../src/blocks/model";
import { loadBlocks, saveBlocks } from "../src/blocks/storage";
import { expect, test } from "./playground";

const SEEDS = range(Number(process.env.WORKSPACES ?? 400));

// prettier-ignore
const TYPED = [
  "x", "y", "año", "anio", "while", "while_", "true", "int", "craft", "outputln", "True", "print", "not", "for", "_",
  "two words", "1st", "日本", "😀", "\uD83D", "e\u0301", "\u0301", "", " ", "\u00A0", "\u200B", "\u2028", "\uFEFF", "\x1A",
  '"', "'", "\\", '\\"', "“quoted”", "a\nb", "\r", "\t", "\0", "# no", "// no", "}", "<script>", "__proto__",
  "0", "7", "-7", "--7", "+7", "007", "2.5", "2,5", "-.5", "5.", "1e5", "1.5e-7", "1.0e999", "0x10", "NaN", "Infinity",
  "9223372036854775807", "-9223372036854775808", "99999999999999999999",
];

test("random workspaces give no syntax error", async ({ request, address }) => {
  test.setTimeout(60_000 + 1000 * SEEDS.length);
  defineBlocks();
  const written = new Set<string>();
  for (const seed of SEEDS) {
    const workspace = new Child(xoroshiro128plus(seed)).play();
    const { code, spans } = generate(workspace);
    for (const { block } of spans) written.add(workspace.getBlockById(block)?.type ?? "");

    // The tree is made by the lexer and the parser alone, so any problem with it is one of syntax.
    const data = { program: { language: "codecraft", source: code, strict: true }, stage: "ast" };
    const reply = await request.post(`${address}api/stage`, { data });
    const { problems, rows } = (await reply.json()) as { problems: Problem[]; rows: unknown[] };
    expect(problems, `seed ${seed}:\n${code}`).toEqual([]);
    expect(rows).not.toEqual([]);

    loadBlocks(workspace, saveBlocks(workspace));
    expect(generate(workspace).code, `seed ${seed}, saved and loaded`).toBe(code);
    workspace.dispose();
  }
  expect([...written, typeOf("program")].sort()).toEqual(KINDS.map(typeOf).sort());
});

/** Plays with blocks at random, knowing only what fits where. */
class Child {
  private readonly workspace = new Blockly.Workspace();

  constructor(private readonly random: RandomGenerator) {}

  play(): Blockly.Workspace {
    Blockly.Events.disable();
    this.make("program");
    for (let left = this.below(80); left > 0; left--) this.attach(this.make(this.pick(KINDS.slice(1))));
    Blockly.Events.enable();
    return this.workspace;
  }

  private make(kind: Kind): Blockly.Block {
    const block = this.workspace.newBlock(typeOf(kind));
    block.moveBy(0, 100 * this.workspace.getAllBlocks().length);
    if ("setCount" in block) (block as Repeating).setCount((block as Repeating).count + this.below(3));
    for (const field of block.getFields()) {
      const isMenu = field instanceof Blockly.FieldDropdown && field.name !== "NAME";
      if (isMenu) field.setValue(this.pick(field.getOptions())[1]);
      else if (field.EDITABLE) field.setValue(this.pick(TYPED) + (this.below(4) ? "" : this.pick(TYPED)));
    }
    if (this.below(20) === 0) block.setDisabledReason(true, Blockly.constants.MANUALLY_DISABLED);
    return block;
  }

  /** Now and then a block is left loose. */
  private attach(block: Blockly.Block): void {
    const plug = block.outputConnection ?? block.previousConnection;
    const sockets = this.workspace
      .getAllBlocks()
      .filter((other) => other !== block)
      .flatMap((other) => [other.nextConnection, ...other.inputList.map(({ connection }) => connection)])
      .filter((socket) => !socket?.isConnected())
      .filter((socket) => this.workspace.connectionChecker.canConnect(plug, socket, false));
    if (plug && sockets.length > 0 && this.below(12) > 0) this.pick(sockets)?.connect(plug);
  }

  private below(limit: number): number {
    return unsafeUniformIntDistribution(0, limit - 1, this.random);
  }

  private pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}
