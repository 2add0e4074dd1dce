/** The page, driven as a user would. Every test also checks that it raised no error and stayed off the network. */
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { hostSite, serve } from "./server";

export { expect };

/** Behind `qc serve`, or as the static site. */
export type Hosting = "served" | "static";

export const test = base.extend<{ playground: Playground }, { hosting: Hosting; address: string }>({
  hosting: ["served", { scope: "worker", option: true }],
  address: [
    async ({ hosting }, use) => {
      // An endless program must go on until a test stops it.
      const { url, stop } = await (hosting === "static"
        ? hostSite()
        : serve("--max-steps", String(Number.MAX_SAFE_INTEGER)));
      await use(url);
      stop();
    },
    { scope: "worker" },
  ],
  playground: async ({ page, address }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error.stack)));
    page.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(address)) faults.push(request.url());
    });
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    await page.goto(address);
    await use(new Playground(page));
    expect(faults).toEqual([]);
  },
});

export class Playground {
  readonly source: Locator;
  readonly output: Locator;
  readonly status: Locator;
  readonly problems: Locator;
  readonly currentLine: Locator;

  constructor(readonly page: Page) {
    this.source = page.locator(".source .cm-content");
    this.output = page.getByRole("log");
    this.status = page.locator(".console").getByRole("status");
    this.problems = page.locator(".editor .problems");
    this.currentLine = page.locator(".source .cm-line.current");
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async write(source: string, language = "Codecraft"): Promise<void> {
    await this.page.locator(".top").getByRole("button", { name: "Text", exact: true }).click();
    await this.page.getByLabel("Programming language").selectOption({ label: language });
    await this.source.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  /** Opens a file with these contents. */
  async open(name: string, contents: string | Buffer): Promise<void> {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(contents) };
    await this.page.locator("input[type=file]").setInputFiles(file);
  }

  async paste(text: string, into = this.source): Promise<void> {
    await into.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await into.evaluate((editor, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async openExample(group: string, name: string): Promise<void> {
    await this.press("Examples");
    await this.page
      .getByRole("region", { name: group, exact: true })
      .getByText(name, { exact: true })
      .click();
  }

  async answer(text: string): Promise<void> {
    await expect(this.status).toHaveText("Waiting for you");
    await this.page.keyboard.type(`${text}\n`);
  }

  /** Presses one of the stepper's buttons, and waits for the run to stand still again. */
  async step(button: string): Promise<void> {
    await this.press(button);
    await expect(this.status).not.toHaveText("Running…");
  }

  async toggleBreakpoint(line: number): Promise<void> {
    await this.page
      .locator(".source .cm-lineNumbers")
      .getByText(String(line), { exact: true })
      .last()
      .click();
  }

  variable(name: string): Locator {
    const term = this.page.getByText(name, { exact: true });
    return this.page.locator(".state dl > div").filter({ has: term }).locator("dd");
  }

  /** The blocks of a kind in the workspace. */
  blocks(kind: string): Locator {
    return this.page.locator(`.blocklySvg .craft_${kind}`);
  }

  /** Drags a block from a drawer, so that its corner lands that far from the corner of `target`. */
  async drag(drawer: string, kind: string, target: Locator, offset: { x: number; y: number }): Promise<void> {
    await this.page.getByRole("treeitem", { name: drawer }).click();
    const from = await corner(this.page.locator(`.blocklyFlyout .craft_${kind}`).first());
    const to = await corner(target);
    const grip = { x: 6, y: 12 };
    await this.page.mouse.move(from.x + grip.x, from.y + grip.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x + offset.x + grip.x + 200, to.y + offset.y + grip.y, { steps: 4 });
    await this.page.mouse.move(to.x + offset.x + grip.x, to.y + offset.y + grip.y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Types over the text of a block's field. */
  async retype(old: string, text: string): Promise<void> {
    await this.page.locator(".blocklySvg .blocklyTextInputField").filter({ hasText: old }).first().click();
    await this.page.locator(".blocklyHtmlInput").fill(text);
    await this.page.keyboard.press("Enter");
  }
}

const corner = (block: Locator) => boxOf(block.locator("> .blocklyPath"));

export async function boxOf(element: Locator): Promise<Record<"x" | "y" | "width" | "height", number>> {
  const box = await element.boundingBox();
  if (!box) throw new Error("it is not on the page");
  return box;
}
