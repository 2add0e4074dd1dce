/** What only the static site does: it is small, works offline and updates itself. */
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { expect, Playground, test } from "./playground";
import { hostSite, SITE } from "./server";

const isStored = (page: Page) => page.waitForFunction(() => navigator.serviceWorker.controller !== null);

test("the whole site is at most 2.5 MB compressed", () => {
  const files = readdirSync(SITE, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const sizes = files.map(({ parentPath, name }) => gzipSync(readFileSync(join(parentPath, name))).length);
  expect(sizes.length).toBeGreaterThan(5);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(2_500_000);
});

test("after one visit it needs no server", async ({ page }) => {
  const { url, stop } = await hostSite();
  await page.goto(url);
  await isStored(page);
  stop();
  await page.reload();
  const playground = new Playground(page);
  await playground.press("Run");
  await expect(playground.output).toContainText("Lift-off!");
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("a new version is offered, and takes the old one's place", async ({ page }, info) => {
  const folder = info.outputPath("site");
  cpSync(SITE, folder, { recursive: true });
  const { url, stop } = await hostSite(folder);
  const playground = new Playground(page);
  await page.goto(url);
  await isStored(page);
  await playground.write("craft { outputln(6 * 7) }");
  const before = await page.locator("html").getAttribute("data-site");

  // An empty custom section makes the same module into another file.
  const wasm = info.outputPath("next.wasm");
  cpSync(join(SITE, "qc.wasm"), wasm);
  appendFileSync(wasm, new Uint8Array([0, 1, 0]));
  execFileSync("npm", ["run", "bundle", "--", wasm, folder]);
  await page.reload();
  await playground.press("Load it");
  await expect(page.locator("html")).not.toHaveAttribute("data-site", before ?? "");
  await playground.press("Run");
  await expect(playground.output).toHaveText("42");
  await expect.poll(() => page.evaluate(() => caches.keys())).toHaveLength(1);
  stop();
});

test("a program too deep for the browser's stack is refused, and the next one runs", async ({
  playground,
}) => {
  await playground.write(`craft { outputln(1${"+1".repeat(60_000)}) }`);
  await expect(playground.problems).toContainText("too deeply nested");
  await playground.write("craft { outputln(1) }");
  await expect(playground.problems).toHaveText("No problems found");
});
