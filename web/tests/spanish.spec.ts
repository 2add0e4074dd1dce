/** The types hold every label to a translation. These are the words that they cannot see. */
import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { english } from "../src/i18n/english";
import type { Key } from "../src/i18n";
import { spanish, spanishSamples } from "../src/i18n/spanish";
import { expect, test } from "./playground";

test.use({ locale: "es-MX" });

test("every sample has a Spanish name, and every label keeps its blank", () => {
  const files = readdirSync("../samples", { recursive: true, encoding: "utf8" });
  const names = files
    .filter((file) => file.endsWith(".out"))
    .map((file) => parse(file).name.replace(/_\d+$/, ""));
  expect(names.filter((name) => !(name in spanishSamples))).toEqual([]);
  const keys = Object.keys(english) as Key[];
  expect(keys.filter((key) => english[key].includes("{}") !== spanish[key].includes("{}"))).toEqual([]);
});

test("examples, terms, and errors from running and from a dialect come in Spanish", async ({
  playground,
  page,
}) => {
  await playground.press("Ejemplos");
  await expect(page.getByRole("region", { name: "UMSL CS 4280" }).getByRole("button").first()).toContainText(
    "Otoño 2022",
  );
  await playground.press("Raíz cuadrada");
  await playground.source.fill("craft { var int n = 0 outputln(1 / n) }");
  await playground.press("Ejecutar");
  await expect(page.locator(".console .problem")).toContainText("entre cero");

  await playground.press("Proyectos");
  await playground.press("Nuevo dialecto");
  await expect(page.locator(".listing")).toContainText("no terminales");
  await page.locator(".dialect .cm-content").fill("dialect 1\ngrammar\n<a> -> <b>");
  await expect(page.locator(".dialect .problem")).toContainText("regla");
});

test("Blockly's own menus and hints come in Spanish", async ({ playground, page }) => {
  await playground.blocks("declare").getByText("crear").click({ button: "right" });
  await expect(page.getByRole("menuitem").first()).toContainText("Duplicar");
  await expect(page.getByRole("menu")).not.toContainText(/Block|Move |Cut|Copy|Paste/);
  await page.getByRole("menuitem", { name: "Copiar" }).click();
  await expect(page.locator(".blocklyToast")).toContainText("Copiado");
});
