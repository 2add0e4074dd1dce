import { boxOf, expect, test } from "./playground";

const INSIDE = { x: 12, y: 38 };

test("blocks dragged into a program make code that runs", async ({ playground, page }) => {
  await playground.press("Projects");
  await playground.press("New blocks project");
  await playground.drag("Print and ask", "output", playground.blocks("program"), INSIDE);
  await playground.retype("Hello!", 'She said "hi" \\ ñ');
  await expect(playground.source).toContainText('outputln("She said \\"hi\\" \\\\ ñ")');

  await playground.drag("Variables", "declare", playground.blocks("program"), INSIDE);
  await playground.retype("number", "while");
  await expect(playground.source).toContainText("var int while_ = 0");

  await playground.press("Run");
  await expect(playground.status).toHaveText("Finished");
  await expect(playground.output).toHaveText('She said "hi" \\ ñ');

  await page.reload();
  await expect(playground.source).toContainText("var int while_ = 0");
  await expect(playground.blocks("output")).toBeVisible();
});

test("a loose block is left out, and an empty socket is filled and marked", async ({ playground }) => {
  await playground.drag("Control", "break", playground.blocks("program"), { x: 250, y: 420 });
  await playground.drag("Control", "if", playground.blocks("program"), INSIDE);
  await expect(playground.source).toContainText("if (false) {");
  await expect(playground.blocks("break")).toBeVisible();
  await expect(playground.source).not.toContainText("break");
  await expect(playground.problems).toContainText("A space in this block is empty");
  await expect(playground.blocks("if").locator("> .blocklyWarningIcon")).toBeVisible();
});

test("an error marks the block at fault", async ({ playground, page }) => {
  await playground.drag("Control", "break", playground.blocks("program"), INSIDE);
  await expect(playground.problems).toContainText("E0308");
  await expect(page.locator(".faulty")).toHaveClass(/craft_break/);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(playground.problems).toHaveText("No problems found");
});

test("renaming a variable renames its uses", async ({ playground }) => {
  await playground.retype("count", "año");
  await expect(playground.source).toContainText("anio = anio - 1");
  await expect(playground.blocks("get").first()).toContainText("año");
});

test("renaming a variable to another's name is refused, with the reason", async ({ playground, page }) => {
  await playground.openExample("Blocks", "Guess the number");
  await playground.retype("secret", "guess");
  await expect(page.locator(".notice")).toContainText("“guess” is already the name");
  await expect(playground.source).toContainText("var int secret = 37");
  await expect(playground.source).toContainText("guess < secret");
});

test("a variable dropped on a sum fills the socket under it", async ({ playground, page }) => {
  const sum = playground.blocks("arithmetic");
  // Its left edge is nearest the socket of the whole sum; the pointer is over the 1.
  await page.getByRole("treeitem", { name: "Variables" }).click();
  const variable = await boxOf(page.locator(".blocklyFlyout .craft_get"));
  const one = await boxOf(sum.locator(".craft_number"));
  await page.mouse.move(variable.x + variable.width - 4, variable.y + variable.height / 2);
  await page.mouse.down();
  await page.mouse.move(one.x + 200, one.y + 100, { steps: 4 });
  await page.mouse.move(one.x + 4, one.y + one.height / 2, { steps: 4 });
  await page.mouse.up();
  await expect(playground.source).toContainText("count = count - count");
});

test("a variable made with no value gets a hint until something sets it", async ({ playground }) => {
  await playground.openExample("Blocks", "Say hello");
  await expect(playground.problems).toHaveText("No problems found");
  await playground.blocks("input").getByText("ask for").click();
  await playground.page.keyboard.press("Delete");
  await expect(playground.problems).toContainText("“name” has no value yet");
  await expect(playground.blocks("declare").locator("> .blocklyWarningIcon")).toBeVisible();
});

test("a variable's new type changes what waits in its sockets", async ({ playground, page }) => {
  await playground.blocks("declare").getByText("whole number").click();
  await page.getByRole("option", { name: "text" }).click();
  await expect(playground.source).toContainText('var string count = ""');
  await expect(playground.source).toContainText('while (count > "")');
  await page.keyboard.press("ControlOrMeta+z");
  await expect(playground.source).toContainText("var int count = 5");
});

test("a new parameter gives each call a socket", async ({ playground }) => {
  await playground.openExample("Blocks", "Factorial");
  await playground.blocks("function").locator("> .blocklyImageField").last().click();
  await expect(playground.source).toContainText("function int factorial(int n, int b)");
  await expect(playground.source).toContainText("factorial(5, 0)");
});

test("a program can be built and run from the keyboard alone", async ({ playground, page }) => {
  await playground.press("Projects");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(playground.source).toHaveText("craft {}");
  await page.locator(".editor").getByRole("button", { name: "Give this panel the whole page" }).focus();
  await page.keyboard.press("Tab");
  await expect(page.locator(".blocklyFlyout .craft_newline")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(page.locator(".blocklyDragging.craft_output")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(playground.source).toContainText('outputln("Hello!")');
  await page.keyboard.press("Control+Enter");
  await expect(playground.output).toHaveText("Hello!");
  await page.keyboard.press("/");
  await expect(page.getByText("Move the block")).toBeVisible();
});

test("the drawers offer repeat, change and random number", async ({ playground, page }) => {
  await playground.drag("Control", "repeat", playground.blocks("program"), INSIDE);
  await expect(playground.source).toContainText("10");
  await playground.drag("Variables", "change", playground.blocks("program"), INSIDE);
  await expect(playground.source).toContainText("count = count + 1");
  await page.getByRole("treeitem", { name: "Maths" }).click();
  await expect(page.locator(".blocklyFlyout .craft_random")).toBeVisible();
});

test("every block example runs", async ({ playground }) => {
  const examples: [name: string, answers: string[], ending: string][] = [
    ["Say hello", ["Ana"], "Hello, Ana!"],
    ["Countdown", [], "2 1 Lift-off!"],
    ["Stars", [], "★★★★ ★★★★★"],
    ["Guess the number", ["50", "37"], "Lower! 37 You got it!"],
    ["Times table", [], "4 8 12 16 20"],
    ["Factorial", [], "5! = 120"],
  ];
  for (const [name, answers, ending] of examples) {
    await playground.openExample("Blocks", name);
    await playground.press("Run");
    for (const answer of answers) await playground.answer(answer);
    await expect(playground.status).toHaveText("Finished");
    await expect(playground.output).toContainText(ending);
  }
});

test("stepping outlines the block that runs next", async ({ playground, page }) => {
  await playground.step("Step by step");
  await expect(page.locator(".blocks .current")).toHaveClass(/craft_declare/);
  await playground.step("Next");
  await expect(page.locator(".blocks .current")).toHaveClass(/craft_while/);
});

test("the page, the blocks and the errors come in Spanish", async ({ playground, page }) => {
  await page.getByLabel("Language of the page").selectOption("es");
  await expect(playground.blocks("while")).toContainText("repetir mientras");
  await playground.drag("Control", "break", playground.blocks("program"), INSIDE);
  await expect(playground.problems).toContainText(/`?break`? .*ciclo/);

  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("lang", "es");
  await playground.press("Ejemplos");
  await page.getByRole("region", { name: "Bloques" }).getByText("Cuenta regresiva").click();
  await playground.press("Ejecutar");
  await expect(playground.status).toHaveText("Terminado");
  await expect(playground.output).toContainText("¡Despegue!");
});
