import { signal } from "@preact/signals";
import { CircleHelp } from "lucide-preact";
import { t, type Key } from "../i18n";
import { project } from "../project/current";
import { Menu } from "./controls";

type Shortcut = [keys: string, meaning: Key];

const EVERYWHERE: Shortcut[] = [
  ["Ctrl+Enter", "run"],
  ["Ctrl+.", "run.stop"],
  ["F10", "run.debug"],
  ["Shift+F10", "debug.back"],
  ["F9", "keys.breakpoint"],
  ["Ctrl+S", "project.save"],
  ["Ctrl+Z", "keys.undo"],
];

const SHORTCUTS: Record<"blocks" | "text", Shortcut[]> = {
  blocks: [
    ["T", "keys.toolbox"],
    ["← ↑ → ↓", "keys.arrows"],
    ["Enter", "keys.enter"],
    ["M", "keys.move"],
    ["Delete", "keys.delete"],
    ["Alt+Enter", "keys.menu"],
  ],
  text: [
    ["Ctrl+Space", "keys.complete"],
    ["Ctrl+F", "keys.find"],
    ["Esc, Tab", "keys.leave"],
  ],
};

export const isHelpOpen = signal(false);

export function HelpMenu() {
  const { kind } = project.value;
  return (
    <Menu icon={CircleHelp} label={t("help")} isOpen={isHelpOpen}>
      <div class="form">
        <p>{t(`help.${kind}Mode`)}</p>
        <dl class="keys">
          {[...EVERYWHERE, ...SHORTCUTS[kind]].map(([keys, meaning]) => (
            <>
              <dt>
                <kbd>{keys}</kbd>
              </dt>
              <dd>{t(meaning)}</dd>
            </>
          ))}
        </dl>
      </div>
    </Menu>
  );
}
