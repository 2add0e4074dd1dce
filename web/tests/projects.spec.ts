import { expect, Playground, test } from "./playground";

const MINE = 'craft { outputln("mi año") }';

test("a draft survives a reload and an example", async ({ playground, page }) => {
  await playground.write(MINE);
  await page.getByLabel("Project name").fill("Mine");
  await page.reload();
  await expect(playground.source).toHaveText(MINE);

  await playground.openExample("Codecraft", "Fibonacci");
  await playground.source.pressSequentially(" ");
  await page.reload();
  await expect(page.getByLabel("Project name")).toHaveValue("Fibonacci");
  await playground.press("Projects");
  await page.getByRole("button", { name: /^Mine/ }).click();
  await expect(playground.source).toHaveText(MINE);
});

test("a link carries a project, and leaves the visitor's draft alone", async ({ playground, browser }) => {
  await playground.retype("Lift-off!", "¡Ya!");
  await expect(playground.source).toContainText("¡Ya!");
  await playground.press("Share");
  const link = await playground.page.getByRole("textbox", { name: "Link" }).inputValue();

  const visitor = new Playground(await browser.newPage());
  await visitor.page.goto(link.replace(/#.*/, ""));
  await visitor.write(MINE);
  await visitor.page.goto(link);
  await expect(visitor.blocks("program")).toContainText("¡Ya!");
  await expect(visitor.output).toBeEmpty();
  await visitor.press("Projects");
  await visitor.page.getByRole("button", { name: /^My program/ }).click();
  await expect(visitor.source).toHaveText(MINE);

  await visitor.page.goto(link.slice(0, -20));
  await expect(visitor.page.locator(".notice")).toContainText("part of it is missing");
  await expect(visitor.source).toHaveText(MINE);
  await visitor.page.close();
});

test("two tabs do not disturb each other, and both keep their work", async ({
  playground,
  page,
  context,
  address,
}) => {
  await playground.write("craft { var int n input(n) }");
  await playground.press("Run");
  const other = new Playground(await context.newPage());
  await other.page.goto(address);
  await other.write(MINE);
  await other.openExample("Q", "Primes");
  await expect(playground.status).toHaveText("Waiting for you");
  await expect(playground.source).toContainText("input(n)");

  await playground.write("craft { outputln(1) }");
  await page.reload();
  await expect(playground.source).toHaveText("craft { outputln(1) }");
  await playground.press("Projects");
  await page
    .getByRole("button", { name: /^My program/ })
    .nth(1)
    .click();
  await expect(playground.source).toHaveText(MINE);
});

test("undo and redo go on after a visit to another project or view", async ({ playground, page }) => {
  await playground.retype("Lift-off!", "Go!");
  await expect(playground.source).toContainText("Go!");
  await playground.write(MINE);
  await playground.press("Blocks");
  await playground.press("Undo");
  await expect(playground.source).toContainText("Lift-off!");
  await playground.press("Redo");
  await expect(playground.source).toContainText("Go!");

  await playground.openExample("Q", "Primes");
  await playground.press("Projects");
  await page.getByRole("button", { name: /^My program/ }).click();
  await playground.press("Undo");
  await expect(playground.source).toContainText("Hello!");
  await playground.press("Redo");
  await expect(playground.source).toHaveText(MINE);
});

test("the page asks for lasting storage, and says when work is nowhere else", async ({
  playground,
  page,
}) => {
  await page.evaluate(() => {
    navigator.storage.persist = () => {
      document.body.dataset.asked = "yes";
      return Promise.resolve(true);
    };
  });
  await playground.write(MINE);
  await expect(page.locator("body")).toHaveAttribute("data-asked", "yes");
  await expect(page.getByText("Only in this browser")).toBeVisible();
  await playground.press("Download a copy");
  await expect(page.getByText("Only in this browser")).toHaveCount(0);
});

test("a pasted program and a .txt file get their own language", async ({ playground, page }) => {
  const language = page.getByLabel("Programming language");
  await playground.write(MINE);
  await playground.paste("INT X 5 Begin Output [ X ] : End");
  await expect(language).toHaveValue("p4");
  await playground.open("homework.txt", "program begin output 1 ; end");
  await expect(language).toHaveValue("wolf");
  await playground.open("homework.pdf", "%PDF-1.7");
  await expect(page.locator(".notice")).toContainText("not a plain text file");
});

test("the page says so when the browser cannot keep a draft", async ({ playground, page }) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.write(MINE);
  await expect(page.locator(".notice")).toContainText("cannot keep your work");
  await expect(playground.source).toHaveText(MINE);
});

test("a saved project opens again", async ({ playground, page }) => {
  await playground.write(MINE);
  await playground.press("Projects");
  const download = page.waitForEvent("download");
  await playground.press("Save to a file");
  const file = await (await download).path();
  await playground.write("craft { }");
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(playground.source).toHaveText(MINE);
});

test("a project in version 1 of the format, with every kind of block, runs", async ({ playground, page }) => {
  await page.locator("input[type=file]").setInputFiles("tests/version-1.qc.json");
  await expect(page.getByLabel("Project name")).toHaveValue("Every block");
  await playground.press("Run");
  await playground.answer("4");
  await expect(playground.status).toHaveText("Finished");
  await expect(playground.output).toHaveText("4 two -8 ab 2.5 True");
});

test("a file that cannot be opened says why, and changes nothing", async ({ playground, page }) => {
  await playground.write(MINE);
  const header = { format: "qc-project", version: 1, kind: "blocks", name: "x" };
  const files: [content: unknown, notice: string][] = [
    ["plain words", "not a qc project"],
    [{ ...header, version: 3 }, "newer qc"],
    [{ ...header, blocks: [{ type: "unknown" }] }, "not a qc project"],
  ];
  for (const [content, notice] of files) {
    const buffer = Buffer.from(JSON.stringify(content));
    await page.locator("input[type=file]").setInputFiles({ name: "x.json", mimeType: "text/plain", buffer });
    await expect(page.locator(".notice")).toContainText(notice);
    await expect(playground.source).toHaveText(MINE);
  }
});

test("a source file opens in its language and encoding", async ({ playground, page }) => {
  const buffer = Buffer.from(`${MINE}\r\n`, "latin1");
  await page.locator("input[type=file]").setInputFiles({ name: "a.CRAFT", mimeType: "text/plain", buffer });
  await expect(playground.source).toHaveText(MINE);
});

test("a file that starts with many comments opens, as a program or as a dialect", async ({
  playground,
  page,
}) => {
  const comments = "# a comment with a space after it \r\n".repeat(60);
  await playground.open("a.txt", comments + MINE);
  await expect(page.getByLabel("Project name")).toHaveValue("a");
  await playground.press("Run");
  await expect(playground.output).toHaveText("mi año");
  await playground.open("b.txt", `${comments}dialect 1\ngrammar\n<program> -> go`);
  await expect(page.getByLabel("Programming language")).toHaveValue("dialect");
});
