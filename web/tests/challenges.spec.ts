import * as b from "../src/blocks/build";
import { CHALLENGE_IDS, type ChallengeId } from "../src/challenges/challenges";
import { expect, test, type Playground } from "./playground";

const { get, printLine, calculate, declare } = b;
const ask = (name: string, type = "int") => [
  declare(type, name),
  printLine("Your answer?"),
  b.use("input", name),
];
const repeat = (times: b.Value, ...body: b.State[]) => b.block("repeat", {}, { TIMES: times, DO: body });
const change = (name: string, by: b.Value, ...indices: b.Value[]) => b.use("change", name, indices, by);
const random = (low: number, high: number) => b.block("random", {}, { LOW: low, HIGH: high });

const SOLUTIONS: Record<ChallengeId, b.State[]> = {
  hello: [b.program(printLine("Hello"))],
  times: [b.program(printLine(calculate(7, "*", 8)))],
  echo: [b.program(repeat(5, printLine("echo")))],
  name: [b.program(...ask("name", "string"), printLine("Hi ", get("name")))],
  double: [b.program(...ask("n"), printLine(calculate(get("n"), "*", 2)))],
  count: [
    b.program(...ask("n"), declare("int", "i", 0), repeat(get("n"), change("i", 1), printLine(get("i")))),
  ],
  bigger: [
    b.program(
      ...ask("a"),
      ...ask("b"),
      b.choose([[b.compare(get("a"), ">", get("b")), printLine(get("a"))]], [printLine(get("b"))]),
    ),
  ],
  dice: [b.program(repeat(20, printLine(random(1, 6))))],
  total: [
    b.program(
      ...ask("n"),
      declare("int", "sum", 0),
      repeat(get("n"), change("sum", get("n")), change("n", -1)),
      printLine(get("sum")),
    ),
  ],
  square: [
    b.program(...ask("n"), printLine(b.use("result", "square", [get("n")]))),
    { ...b.define("int", "square", ["a"], b.giveBack(calculate(get("a"), "*", get("a")))), x: 24, y: 400 },
  ],
};

function open(playground: Playground, blocks: b.State[], challenge?: ChallengeId): Promise<void> {
  const project = { format: "qc-project", version: 2, kind: "blocks", name: "Mine", challenge, blocks };
  return playground.open("mine.json", JSON.stringify(project));
}

test("every challenge refuses an empty program, takes a right one, and leads to the next", async ({
  playground,
  page,
}) => {
  const card = page.locator(".challenge");
  await playground.press("Challenges");
  await playground.press("1. Say hello");
  for (const [index, id] of CHALLENGE_IDS.entries()) {
    await expect(card).toContainText(`Challenge ${index + 1}.`);
    await playground.press("Check my work");
    await expect(card).toContainText("Your program printed nothing");
    await open(playground, SOLUTIONS[id], id);
    await expect(playground.source).toContainText("output");
    await playground.press("Check my work");
    await expect(card).toContainText("Well done!");
    if (index + 1 < CHALLENGE_IDS.length) await playground.press("Next challenge");
  }
  await page.reload();
  await playground.press("Challenges");
  await expect(page.getByRole("button", { name: /solved$/ })).toHaveCount(CHALLENGE_IDS.length);
});

test("a challenge checks itself after a run, and says what is wrong", async ({ playground, page }) => {
  await open(playground, [b.program(printLine("56"))], "times");
  await expect(playground.source).toContainText("56");
  await playground.press("Run");
  await expect(page.locator(".challenge")).toContainText("Now get it with the block");
  await open(playground, [b.program(...ask("n"), printLine(8))], "double");
  await expect(playground.source).toContainText("input");
  await playground.press("Check my work");
  await expect(page.locator(".challenge")).toContainText(
    "I answered 21. Your program printed “Your answer? 8”. I was looking for “42”.",
  );
});

test("repeat counts through continue, and change works out a random index once", async ({ playground }) => {
  const tally = [b.declareArray("int", "times", 2), b.set("times", 0, 0), b.set("times", 0, 1)];
  const rolls = repeat(100, change("times", 1, random(1, 0)), b.block("continue"));
  const total = calculate(get("times", 0), "+", get("times", 1));
  await open(playground, [b.program(...tally, rolls, printLine(total), printLine(random(1, 1_000_000_000)))]);
  await expect(playground.source).toContainText("function int random");
  const outputs = new Set<string | null>();
  for (const run of [1, 2]) {
    await playground.press("Run");
    await expect(playground.status).toHaveText("Finished");
    await expect(playground.output).toHaveText(/^100\n\d+\n$/);
    expect(outputs.add(await playground.output.textContent()).size).toBe(run);
  }
});
