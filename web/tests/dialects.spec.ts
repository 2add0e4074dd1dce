import { expect, Playground, test } from "./playground";

const DOUBLING = `dialect 1
tokens
  integer number /[0-9]+/
grammar
  <program> -> show <exp>   => output $2
  <exp> -> twice <exp>      => $2 + $2
         | integer
`;

/** These terms' languages have no keywords. */
const ONLY_SIGNS = /cs4280-s2[456]/;

async function writeDialect({ page }: Playground, text: string): Promise<void> {
  await page.locator(".dialect .cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test("every shipped dialect is in the menu under its course, and its sample checks", async ({
  playground,
  page,
}) => {
  await playground.write("");
  const groups = page.getByLabel("Programming language").locator("optgroup");
  await expect(groups).toHaveCount(3);
  const titles = await groups.locator("option").allTextContents();
  const dialects = titles.filter((title) => title.includes("("));
  expect(dialects.length).toBeGreaterThanOrEqual(16);
  for (const title of dialects) {
    await playground.press("Examples");
    await playground.press(title);
    const colour = ONLY_SIGNS.test(title) ? "comment" : "keyword";
    await expect(page.locator(`.source .tok-${colour}`).first()).toBeVisible();
    await expect(page.locator(".listing")).toContainText("ENDPROC");
  }
});

test("a dialect's errors, conflicts and sets come as it is typed", async ({ playground, page }) => {
  const problems = page.getByRole("region", { name: "Problems in the dialect" });
  await playground.press("Projects");
  await playground.press("New dialect");
  await playground.press("Run");
  await expect(playground.output).toHaveText("9");
  await expect(page.locator(".listing")).toContainText("FIRST");

  await writeDialect(playground, DOUBLING.replace("twice <exp>", "twice <epx>"));
  await expect(page.locator(".dialect .cm-lintRange-error").first()).toHaveText("<epx>");
  await expect(page.locator(".editor .problems")).toContainText("The dialect has errors");
  await writeDialect(playground, `${DOUBLING}  | <exp> + <exp> => $1 + $3\n`);
  await expect(problems).toContainText("the grammar is ambiguous before +");
  await expect(problems).toContainText("show twice 1 • + 1");
  await expect(page.locator(".listing")).toContainText("FOLLOW");
  await writeDialect(playground, DOUBLING);
  await expect(problems).toHaveText("No problems found");
});

test("a handout's bare rules can be pasted in", async ({ playground, page }) => {
  await playground.press("Projects");
  await playground.press("New dialect");
  const rules = "<program> -> start <moves> stop\n<moves> -> empty | hop <moves>";
  await playground.paste(rules, page.locator(".dialect .cm-content"));
  await expect(page.locator(".listing")).toContainText(/FOLLOW.*<moves> +stop/);
  await playground.source.fill("start hop hop stop");
  await page.getByRole("tab", { name: "Parse tree" }).click();
  await expect(page.locator(".tree .token")).toHaveText(["start", "hop", "hop", "stop"]);
});

test("a link carries the dialect, the program, its input and the open stage", async ({
  playground,
  page,
  browser,
}) => {
  await playground.press("Projects");
  await playground.press("New dialect");
  await writeDialect(playground, DOUBLING.replaceAll("twice", '"<b>"'));
  await playground.source.fill("show <b> <b> 3");
  await playground.press("Saved input");
  await page.getByRole("textbox", { name: "Saved input" }).fill("5");
  await page.getByRole("tab", { name: "Parse tree" }).click();
  await playground.press("Share");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

  const visitor = new Playground(await browser.newPage());
  await visitor.page.goto(link);
  await expect(visitor.page.locator(".tree .token")).toHaveText(["show", "<b>", "<b>", "integer 3"]);
  await expect(visitor.page.locator("body b")).toHaveCount(0);
  await expect(visitor.page.getByRole("textbox", { name: "Saved input" })).toHaveValue("5");
  await visitor.press("Run");
  await expect(visitor.output).toHaveText("12");
  await visitor.page.close();
});

test("a dialect is held to the same limit as a program", async ({ playground, page }) => {
  const project = {
    format: "qc-project",
    version: 2,
    kind: "text",
    name: "x",
    language: "dialect",
    source: "show 1",
  };
  await playground.open(
    "x.json",
    JSON.stringify({ ...project, dialect: DOUBLING + "# filler\n".repeat(15_000) }),
  );
  await expect(page.locator(".dialect .problems")).toContainText("up to 128 KiB");
  await expect(page.locator(".editor .problems")).toContainText("up to 128 KiB");
});
