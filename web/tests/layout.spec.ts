/** The page on small screens and projectors, and for those who cannot see it. */
import { AxeBuilder } from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { boxOf, expect, test } from "./playground";

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 760 };
/** A laptop's window at 200%. */
const ZOOMED = { width: 683, height: 330 };

async function violations(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, any }) => `${id} ${target.join()} ${any[0]?.message ?? ""}`),
  );
}

for (const [size, viewport] of Object.entries({ laptop: LAPTOP, phone: PHONE, zoomed: ZOOMED })) {
  test(`the first blocks are clear of the drawers, and the header fits: ${size}`, async ({
    playground,
    page,
  }) => {
    await page.setViewportSize(viewport);
    await page.getByLabel("Language of the page").selectOption("es");
    await page.reload();
    const drawers = await boxOf(page.locator(".blocklyToolbox"));
    expect((await boxOf(playground.blocks("program"))).x).toBeGreaterThan(drawers.x + drawers.width);
    expect((await boxOf(page.locator(".top"))).height).toBeLessThan(size === "phone" ? 110 : 70);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  });
}

test("on a phone, Run brings the output into view", async ({ playground, page }) => {
  await page.setViewportSize(PHONE);
  await playground.press("Run");
  await expect(playground.output).toContainText("Lift-off!");
  await expect(playground.output).toBeInViewport({ ratio: 0.9 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE.width);
});

test("on a phone, a stage that is scrolled to shows the step", async ({ playground, page }) => {
  await page.setViewportSize(PHONE);
  await playground.openExample("Codecraft", "Merge sort");
  await playground.step("Step by step");
  await playground.step("Next");
  await expect(playground.currentLine).toBeInViewport();
  await page.locator(".stages").scrollIntoViewIfNeeded();
  await expect(page.locator(".listing .current")).toBeInViewport();
});

test("at 200% the stepper's controls and variables are in reach", async ({ playground, page }) => {
  await page.setViewportSize(ZOOMED);
  await playground.step("Step by step");
  await expect(page.getByRole("button", { name: "Next", exact: true })).toBeInViewport({ ratio: 1 });
  await playground.step("Next");
  await expect(playground.variable("count")).toBeInViewport();
  // The code follows each step inside its own panel, and leaves the page where it is.
  await playground.step("Next");
  await expect(playground.currentLine).toHaveText("outputln(count)");
  await expect(page.getByRole("button", { name: "Next", exact: true })).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".blocks .current")).toBeInViewport();
});

test("for a projector, text grows and a pane takes the whole page", async ({ playground, page }) => {
  await playground.press("Text size");
  await playground.press("200%");
  await page.keyboard.press("Escape");
  await expect(page.locator(".source .cm-editor")).toHaveCSS("font-size", "28px");
  await page.locator(".stages").getByRole("button", { name: "Give this panel the whole page" }).click();
  expect((await page.locator(".stages").boundingBox())?.width).toBeGreaterThan(1300);
  await playground.press("Run");
  await expect(playground.output).toBeVisible();
  await playground.press("Show all the panels");
  await expect(playground.blocks("program")).toBeVisible();
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing, in ${colorScheme} colours`, async ({ playground, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.reload();
    await playground.step("Step by step");
    await playground.step("Next");
    await playground.press("Examples");
    expect(await violations(page)).toEqual([]);

    await playground.press("Challenges");
    await playground.press("5. Double it");
    await playground.press("Check my work");
    await expect(page.locator(".challenge")).toContainText("Not yet");
    await page.getByRole("tab", { name: "Flow" }).click();
    await expect(page.locator(".graph .box")).toBeVisible();
    await page.getByRole("treeitem", { name: "Maths" }).click();
    expect(await violations(page)).toEqual([]);

    await playground.press("Projects");
    await playground.press("New dialect");
    await playground.press("Two stages side by side");
    await page.getByRole("combobox", { name: "Stage" }).first().selectOption("Parse tree");
    await playground.step("Step by step");
    await playground.press("Saved input");
    expect(await violations(page)).toEqual([]);

    await playground.source.fill("begin print y ; end");
    await expect(page.locator(".editor .problem")).toBeVisible();
    await page.setViewportSize(PHONE);
    await page.getByLabel("Language of the page").selectOption("es");
    await expect(page.locator(".editor .problem")).toContainText("Línea");
    expect(await violations(page)).toEqual([]);
  });
}
