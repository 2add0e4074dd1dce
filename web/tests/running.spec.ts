import { expect, test } from "./playground";

const SQUARES = `craft {
  var int squares[3]
  function int square(int n) {
    return n * n
  }
  var int i = 0
  while (i < 3) {
    squares[i] = square(i + 1)
    outputln(squares[i])
    i = i + 1
  }
}`;

test("a program that reads asks on the page", async ({ playground }) => {
  await playground.write(
    'craft { var int a, b output("a? ") input(a) output("b? ") input(b) outputln(a * b) }',
  );
  await playground.press("Run");
  await expect(playground.output).toHaveText("a?");
  await playground.answer("6");
  await playground.answer("7");
  await expect(playground.status).toHaveText("Finished");
  await expect(playground.output).toHaveText("a? 6 b? 7 42");
});

test("a wrong answer is explained, and asked for again", async ({ playground, page }) => {
  await playground.write(
    'craft { var float a, b output("a? ") input(a) output("b? ") input(b) outputln(a * b) }',
  );
  await playground.press("Run");
  await playground.answer("2");
  await playground.answer("3,5");
  await expect(page.locator(".again")).toContainText("written with a point");
  await playground.answer("three");
  await expect(page.locator(".again")).toContainText("three");
  await playground.answer("3.5");
  await expect(playground.status).toHaveText("Finished");
  await expect(playground.output).toHaveText("a? 2 b? 3.5 7.0");
});

test("saved input is given first, and is kept", async ({ playground, page }) => {
  await playground.write("craft { var int a, b input(a) input(b) outputln(a * b) }");
  await playground.press("Saved input");
  await page.getByRole("textbox", { name: "Saved input" }).fill("6");
  await page.reload();
  await playground.press("Run");
  await playground.answer("7");
  await expect(playground.output).toHaveText("6 7 42");
});

test("Stop ends an endless loop, whose output has streamed in", async ({ playground }) => {
  await playground.write('craft { outputln("started") while (true) { } }');
  await playground.press("Run");
  await expect(playground.output).toHaveText("started");
  await expect(playground.status).toHaveText("Running…");
  await playground.press("Stop");
  await expect(playground.status).toHaveText("Stopped");
  await expect(playground.output).toHaveText("started");
});

test("endless printing ends with a message", async ({ playground, page }) => {
  await playground.write('craft { while (true) { outputln("again") } }');
  await playground.press("Run");
  await expect(page.locator(".console")).toContainText("stopped after printing 1,024 KiB");
  await expect(playground.output).toContainText("again");
});

test("markup is shown as text", async ({ playground, page }) => {
  const markup = "<script>document.title = 1</script><img src=x onerror=alert(1)>";
  await playground.write(`craft { var int n outputln("${markup}") input(n) }`);
  await page.getByLabel("Project name").fill(markup);
  await playground.press("Run");
  await playground.answer("<b>bold</b>");
  await expect(playground.output).toContainText(markup);
  await expect(page.locator(".console .problem")).toContainText("<b>bold</b>");
  await playground.press("Projects");
  await expect(page.locator(".drafts")).toContainText(markup);
  await expect(page.locator("body :is(script, b, img[onerror])")).toHaveCount(0);
});

test("a run-time error is underlined, and lists the calls that led to it", async ({ playground, page }) => {
  await playground.write("craft {\n  function int f(int n) {\n    return 1 / n\n  }\n  outputln(f(0))\n}");
  await playground.press("Run");
  await expect(page.locator(".console .problem")).toContainText("in f, called at line 5");
  await expect(page.locator(".cm-line:has(.cm-lintRange-error)")).toHaveText("return 1 / n");
});

test("stepping goes forward and back, and takes back the output", async ({ playground, page }) => {
  const current = page.locator(".source .cm-line.current");
  await playground.write(SQUARES);
  await playground.toggleBreakpoint(10);
  await playground.step("Step by step");
  await expect(current).toHaveText("var int i = 0");
  await expect(playground.variable("i")).toHaveText("no value yet");

  await playground.step("Run on to a breakpoint, or the end");
  await playground.step("Run on to a breakpoint, or the end");
  await expect(current).toHaveText("i = i + 1");
  await expect(playground.output).toHaveText("1 4");
  await expect(playground.variable("squares[3]").locator("data")).toHaveText(["1", "4"]);

  await playground.step("Back");
  await expect(current).toHaveText("outputln(squares[i])");
  await expect(playground.output).toHaveText("1");

  await playground.step("Back");
  await playground.step("Back");
  await expect(current).toHaveText("return n * n");
  await expect(page.locator(".listing .cm-line.current")).toHaveText(/\* +n +n/);
  await expect(playground.variable("n")).toHaveText("2");
  await expect(page.locator(".calls code")).toHaveText(["square(n = 2)", "program"]);

  await playground.step("Run back to a breakpoint, or the start");
  await expect(playground.variable("i")).toHaveText("0");
});

test("stepping assembly shows the accumulator, the storage and the stack", async ({ playground, page }) => {
  await playground.write("LOAD 6\nPUSH\nSTACKW 0\nADD 1\nSTORE X\nWRITE X\nSTOP\nX 0\n", "VirtMach");
  await playground.toggleBreakpoint(6);
  await playground.step("Step by step");
  await playground.step("Run on to a breakpoint, or the end");
  await expect(page.locator(".accumulator")).toHaveText("7");
  await expect(playground.variable("X")).toHaveText("7");
  await expect(page.getByRole("region", { name: "Stack" }).locator("data")).toHaveText(["6"]);
  await playground.step("Back");
  await expect(playground.variable("X")).toHaveText("0");
});
