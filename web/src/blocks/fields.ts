/** The fields that Blockly lacks: a menu of declared names, and buttons that grow and shrink a block. */
import * as Blockly from "blockly";
import { t } from "../i18n";
import { declarations, ownerOf, type Namespace, type Repeating } from "./model";

export const MOST_REPEATS = 50;

/** Offers the names in scope, but holds any name: deleting a declaration must not alter its uses. */
export class NameField extends Blockly.FieldDropdown {
  constructor(namespace: Namespace) {
    super(function (this: Blockly.FieldDropdown) {
      const current = this.getValue() ?? "?";
      const names = new Set([...namesInScope(this.getSourceBlock(), namespace), current]);
      return [...names].map((name): [string, string] => [name, name]);
    });
  }

  protected override doClassValidation_(name?: unknown): string | null {
    return typeof name === "string" && name !== "" ? name : null;
  }

  protected override getText_(): string | null {
    return this.getValue();
  }
}

function namesInScope(block: Blockly.Block | null, namespace: Namespace): string[] {
  if (!block) return [];
  // A loose block may yet be dropped anywhere.
  const loose = !block.getParent();
  return declarations(block.workspace)
    .filter((each) => each.namespace === namespace && (loose || !each.owner || each.owner === ownerOf(block)))
    .map(({ name }) => name);
}

export function nameInput(name: string): Blockly.FieldTextInput {
  return new Blockly.FieldTextInput(name, (typed) => typed.trim() || null, { spellcheck: false });
}

/** Appends the − and + buttons that change how many times a block's part repeats. */
export function appendCountButtons(block: Repeating, input: Blockly.Input, least: number): void {
  const button = (path: string, label: string, step: number) =>
    new Blockly.FieldImage(icon(path), 20, 20, label, () => {
      changeCount(block, Math.min(MOST_REPEATS, Math.max(least, block.count + step)));
    });
  input.appendField(button("M6 10h8", t("block.fewer"), -1), "FEWER");
  input.appendField(button("M6 10h8M10 6v8", t("block.more"), 1), "MORE");
}

/** Reshapes a block as one step of the undo history. */
export function changeCount(block: Repeating, count: number): void {
  if (block.count === count || block.isInFlyout) return;
  const group = Blockly.Events.getGroup();
  Blockly.Events.setGroup(group || true);
  const state = () => JSON.stringify(block.saveExtraState?.());
  const before = state();
  block.setCount(count);
  Blockly.Events.fire(new Blockly.Events.BlockChange(block, "mutation", null, before, state()));
  Blockly.Events.setGroup(group);
}

function icon(path: string): string {
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><circle cx="10" cy="10" r="10" opacity=".22"/>` +
    `<path d="${path}" stroke="#fff" stroke-width="2" stroke-linecap="round"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
