/** Makes a Blockly workspace in the page's colours and language. */
import { KeyboardNavigation } from "@blockly/keyboard-navigation";
import * as Blockly from "blockly";
import * as english from "blockly/msg/en";
import * as spanish from "blockly/msg/es";
import { locale, type Locale } from "../i18n";
import { spanishBlockly, spanishHints } from "../i18n/spanish";
import { isHelpOpen } from "../ui/Help";
import type { Category } from "./definitions";
import { followPointer, PointerFirstChecker } from "./dropping";
import { matchPlaceholders } from "./placeholders";
import { fillDrawers, toolbox } from "./toolbox";
import { followDeclarations } from "./uses";

/** Blocks start smaller on a phone, so that a whole row fits. */
export const startScale = () => (innerWidth <= 600 ? 0.6 : 0.8);

/** Dark enough to carry white text, on a light page or a dark one. */
const COLOURS: Record<Category | "program", string> = {
  program: "#4b5578",
  io: "#7457e8",
  variables: "#b9520a",
  arrays: "#c5364a",
  control: "#966300",
  logic: "#1a70ba",
  maths: "#177d49",
  text: "#0c7880",
  functions: "#b83690",
};

const styles = <T>(style: (colour: string) => T) =>
  Object.fromEntries(Object.entries(COLOURS).map(([name, colour]) => [name, style(colour)]));

/** Hands its colour to the style sheet, which draws a dot in place of Blockly's stripe. */
class DottedCategory extends Blockly.ToolboxCategory {
  protected override addColourBorder_(colour: string): void {
    this.rowDiv_?.style.setProperty("--colour", colour);
  }
}

/** The plugin's own way to register such a toolbox recurses for ever in version 3.0.5. */
class QuietToolbox extends Blockly.Toolbox {
  protected override onKeyDown_(): void {
    // The keyboard plugin handles the keys.
  }
}

export function createWorkspace(parent: HTMLElement): Blockly.WorkspaceSvg {
  const { registry, ToolboxCategory } = Blockly;
  registry.register(registry.Type.TOOLBOX_ITEM, ToolboxCategory.registrationName, DottedCategory, true);
  KeyboardNavigation.registerKeyboardNavigationStyles();
  KeyboardNavigation.registerFlyoutCursor();
  const workspace = Blockly.inject(parent, {
    renderer: "zelos",
    theme: Blockly.Theme.defineTheme("qc", {
      name: "qc",
      blockStyles: styles((colourPrimary) => ({ colourPrimary })),
      categoryStyles: styles((colour) => ({ colour })),
      fontStyle: { family: "Nunito, sans-serif", weight: "700", size: 13 },
    }),
    toolbox: toolbox(),
    plugins: { toolbox: QuietToolbox, connectionChecker: PointerFirstChecker },
    media: "media/",
    sounds: false,
    comments: false,
    trashcan: true,
    maxInstances: { craft_program: 1 },
    grid: { spacing: 28, length: 2, colour: "#8890b055" },
    move: { scrollbars: true, drag: true, wheel: true },
    zoom: { controls: true, pinch: true, startScale: startScale(), minScale: 0.35, maxScale: 2 },
  });
  fillDrawers(workspace);
  followPointer(workspace);
  new KeyboardNavigation(workspace);
  replaceShortcutList();
  translateHints();
  workspace.addChangeListener(Blockly.Events.disableOrphans);
  workspace.addChangeListener((event) => followDeclarations(workspace, event));
  workspace.addChangeListener((event) => {
    const isHalfTyped = event instanceof Blockly.Events.BlockFieldIntermediateChange;
    if (!event.isUiEvent && !isHalfTyped) matchPlaceholders(workspace);
  });
  new ResizeObserver(() => Blockly.svgResize(workspace)).observe(parent);
  return workspace;
}

/** The keyboard plugin's own list is in English only, and lacks the page's shortcuts. */
function replaceShortcutList(): void {
  const { registry } = Blockly.ShortcutRegistry;
  const name = "list_shortcuts";
  const callback = () => {
    isHelpOpen.value = !isHelpOpen.value;
    return true;
  };
  registry.unregister(name);
  registry.register({ name, callback, keyCodes: [Blockly.utils.KeyCodes.SLASH] });
}

/** The keyboard plugin writes its hints in English, whatever Blockly's language is. */
function translateHints(): void {
  const show = Blockly.Toast.show.bind(Blockly.Toast);
  Blockly.Toast.show = (workspace, hint) => {
    const translation = locale.value === "es" ? spanishHints[hint.id ?? ""] : undefined;
    show(workspace, { ...hint, message: translation ?? hint.message });
  };
}

/** Sets the language of Blockly's own menus. */
export function setBlocklyLocale(chosen: Locale): void {
  const words = chosen === "es" ? { ...spanish, ...spanishBlockly } : english;
  Blockly.setLocale(words as unknown as Record<string, string>);
}
