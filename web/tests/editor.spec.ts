import { readFileSync } from "node:fs";
import { expect, test } from "./playground";

const PROGRAM = "craft {\n  var int side = 6\n  if (side > 0) {\n    outputln(side * 7)\n  }\n}";

test("an error after non-ASCII text is underlined in the right place", async ({ playground, page }) => {
  await playground.write('craft {\n  # ¡olé! 🎉\n  outputln("año 😀 日本", missing, "é")\n}');
  await expect(page.locator(".cm-lintRange-error")).toHaveText("missing");
  await expect(playground.problems).toContainText("Line 3");
});

test("a source line lights what came from it, and the reverse", async ({ playground, page }) => {
  await playground.write(PROGRAM);
  for (const [stage, row] of Object.entries({ Tokens: "6", AST: "6", Quadruples: "6", Assembly: "" })) {
    await page.getByRole("tab", { name: stage, exact: true }).click();
    await playground.source.getByText("var").click();
    const made = page.locator(".listing .chosen").filter({ hasText: row }).first();
    await expect(made).toBeVisible();

    // The next line's rows come next.
    await page.locator(".listing .chosen + .cm-line:not(.chosen)").first().click();
    await expect(page.locator(".source .chosen")).toHaveText("if (side > 0) {");
  }
});

test("the flow graph is drawn, and the optimiser's work is shown", async ({ playground, page }) => {
  await playground.write(PROGRAM);
  await page.getByRole("tab", { name: "Flow" }).click();
  await expect(page.locator(".graph .box")).toHaveCount(3);
  await expect(page.locator(".graph .arrow")).toHaveCount(3);
  await page.locator(".graph .row").filter({ hasText: "*" }).click();
  await expect(page.locator(".source .chosen")).toHaveText("outputln(side * 7)");

  await page.getByRole("tab", { name: "Quadruples" }).click();
  await page.getByLabel("Optimised").check();
  await expect(page.locator(".listing")).toContainText("42");
});

test("the parse tree and the symbol table are linked to the source", async ({ playground, page }) => {
  await playground.write(PROGRAM);
  await page.getByRole("tab", { name: "Parse tree" }).click();
  await page.locator(".tree .token").filter({ hasText: "outputln" }).click();
  await expect(page.locator(".source .chosen")).toHaveText("outputln(side * 7)");
  await playground.source.getByText("var").click();
  await expect(page.locator(".tree .token.chosen")).toHaveText(["var", "int", "NAME side", "=", "INT 6"]);
  await page.getByRole("tab", { name: "Symbols" }).click();
  await expect(page.locator(".listing .chosen")).toContainText("side");
});

test("two stages stand side by side, plain beside optimised", async ({ playground, page }) => {
  await playground.write(PROGRAM);
  await playground.press("Two stages side by side");
  await expect(page.locator(".listing")).toHaveText([/GOTOF/, /42/]);
  await page.getByRole("combobox", { name: "Stage" }).last().selectOption("Moon");
  await expect(page.locator(".listing")).toHaveText([/GOTOF/, /entry/]);
});

test("a program's assembly opens as a program of its own", async ({ playground, page }) => {
  await page.getByRole("tab", { name: "Assembly" }).click();
  await playground.press("Open a copy");
  await expect(page.getByLabel("Programming language")).toHaveValue("virtmach");
  await playground.press("Run");
  await expect(playground.output).toHaveText("5 4 3 2 1 Lift-off!");
});

test("a sample of each language is coloured and runs", async ({ playground, page }) => {
  const samples: [language: string, name: string, file: string, input?: string][] = [
    ["Codecraft", "Merge sort", "codecraft/merge_sort"],
    ["Wolf", "Countdown", "wolf/countdown"],
    ["P4", "Squares", "p4/squares"],
    ["Q", "Primes", "q/primes"],
    ["COMP 422", "Fractions", "comp422/fractions"],
    ["VirtMach", "Power", "virtmach/power", readFileSync("../samples/virtmach/power.in", "utf8")],
  ];
  for (const [language, name, file, input] of samples) {
    await playground.openExample(language, name);
    await expect(page.locator(".source .tok-keyword").first()).toBeVisible();
    await playground.press("Run");
    if (input) await playground.answer(input.trim().replaceAll("\n", " "));
    await expect(playground.status).toHaveText("Finished");
    await expect(playground.output).toContainText(readFileSync(`../samples/${file}.out`, "utf8"));
  }
});
