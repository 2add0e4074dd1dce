/** Projects and links saved by releases, in the folder that `RELEASED` names. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./playground";

const folder = process.env.RELEASED;

test("released projects and links open, and print what they did", async ({ playground, page, address }) => {
  test.skip(!folder, "RELEASED names no folder");
  const outputs = readdirSync(folder ?? "", { recursive: true, encoding: "utf8" }).filter((file) =>
    /projects.*\.out$/.test(file),
  );
  expect(outputs.length).toBeGreaterThan(0);
  for (const output of outputs) {
    const read = (ending: string) =>
      readFileSync(join(folder ?? "", output.replace(/\.out$/, ending)), "utf8");
    const fragment = read(".link.txt").trim();
    const ways = [
      () => playground.open("saved.qc.json", read(".qc.json")),
      () => page.goto(`${address}#${fragment}`),
    ];
    for (const open of ways) {
      await playground.openExample("Blocks", "Stars");
      await open();
      await expect(page.getByLabel("Project name")).toHaveValue(
        (JSON.parse(read(".qc.json")) as { name: string }).name,
      );
      await playground.press("Run");
      await expect(playground.status).toHaveText("Finished");
      expect(await playground.output.textContent()).toBe(read(".out"));
    }
  }
});
