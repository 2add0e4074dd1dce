import { expect, test } from "./playground";

const SUM = `craft {
  function int twice(int n) {
    var int result = n + n
    return result
  }

  # the main program
  var int a = twice(4)
  outputln(a)
  outputln(twice(a))
}`;

test("a call can be stepped over, or into and out of, and shows its arguments", async ({
  playground,
  page,
}) => {
  await playground.write(SUM);
  await playground.step("Step by step");
  await playground.step("Step over calls");
  await expect(playground.currentLine).toHaveText("outputln(a)");
  await playground.step("Next");
  await playground.step("Next");
  await expect(page.locator(".calls code")).toHaveText(["twice(n = 8)", "program"]);
  await playground.step("Step out of this function");
  await expect(playground.currentLine).toHaveText("outputln(twice(a))");
  await expect(page.locator(".calls code")).toHaveText(["program"]);
});

test("the slider goes anywhere in the run, and the run can play itself", async ({ playground, page }) => {
  await playground.write(SUM);
  await playground.step("Step by step");
  await page.getByLabel("Place in the run").press("End");
  await expect(playground.status).toHaveText("Finished");
  await expect(playground.output).toHaveText("8 16");
  await page.getByLabel("Place in the run").press("Home");
  await expect(playground.output).toBeEmpty();
  await expect(playground.currentLine).toHaveText("var int a = twice(4)");

  await page.getByLabel("Speed").selectOption("fast");
  await playground.press("Play by itself");
  await expect(playground.status).toHaveText("Finished");
  await expect(playground.output).toHaveText("8 16");
});

test("an object shows its members' names", async ({ playground }) => {
  const source = "class Point { int x; int y; };\nprogram {\nPoint p;\np.y = 4;\nput(p.y);\n};";
  await playground.write(source, "COMP 422");
  await playground.toggleBreakpoint(5);
  await playground.step("Step by step");
  await playground.step("Run on to a breakpoint, or the end");
  await expect(playground.variable("p").locator(".cell")).toHaveText(["x0", "y4"]);
});

test("an endless loop pauses the stepper, which can still go back", async ({ playground, page }) => {
  await playground.write(
    `craft {\n  var string s = "${"x".repeat(500)}"\n  while (true) {\n    outputln(s)\n  }\n}`,
  );
  await playground.step("Step by step");
  await playground.step("Run on to a breakpoint, or the end");
  await expect(page.locator(".console")).toContainText("it is paused here");
  await expect(playground.status).toHaveText("Paused");
  await playground.step("Run back to a breakpoint, or the start");
  await expect(playground.output).toBeEmpty();
});

test("an endless loop that prints nothing pauses too, with its variables in view", async ({
  playground,
  page,
}) => {
  await playground.write("craft {\n  var int i = 7\n  while (i > 0) {\n  }\n}");
  await playground.step("Step by step");
  await playground.press("Run on to a breakpoint, or the end");
  await expect(page.locator(".console")).toContainText("it is paused here", { timeout: 60_000 });
  await expect(playground.status).toHaveText("Paused");
  await expect(playground.variable("i")).toHaveText("7");
});

test("a breakpoint finds a line with code, follows it, and is kept", async ({ playground, page }) => {
  const stopsAt = async (line: string) => {
    await playground.step("Step by step");
    await playground.step("Run on to a breakpoint, or the end");
    await expect(playground.currentLine).toHaveText(line);
    await playground.press("Stop");
  };
  const marked = () =>
    page.evaluate(
      () => Object.entries(localStorage).find(([key]) => key.includes("breakpoints"))?.[1] as string,
    );
  await playground.write(SUM);
  await playground.toggleBreakpoint(6);
  await expect.poll(marked).toBe("[8]");
  await playground.toggleBreakpoint(8);
  await playground.toggleBreakpoint(9);

  await playground.source.locator(".cm-line").nth(8).click();
  await page.keyboard.press("Alt+ArrowDown");
  await expect.poll(marked).toBe("[10]");
  await page.keyboard.press("Home");
  await page.keyboard.press("Home");
  await page.keyboard.press("Enter");
  await expect.poll(marked).toBe("[11]");
  await page.reload();
  await stopsAt("outputln(a)");
});

test("Moon is stepped with its registers in view", async ({ playground }) => {
  await playground.write("entry\naddi r1, r0, 65\nputc r1\nhlt\n", "Moon");
  await playground.step("Step by step");
  await playground.step("Next");
  await expect(playground.variable("r1")).toHaveText("65");
});
