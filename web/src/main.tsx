import { effect } from "@preact/signals";
import { render } from "preact";
import { defineBlocks } from "./blocks/definitions";
import { locale } from "./i18n";
import { keepChecking } from "./program";
import { project, restoreProject } from "./project/current";
import { saveProject } from "./project/files";
import { step } from "./run/Debugger";
import { endRunsOnChange, moment, start, stop } from "./run/session";
import "./styles/index.css";
import { App, theme } from "./ui/App";

const SHORTCUTS: Partial<Record<string, () => void>> = {
  "Ctrl+Enter": () => start(false),
  "Ctrl+.": stop,
  "Ctrl+s": () => saveProject(project.value),
  F10: () => (moment.value ? step("forward") : start(true)),
  "Shift+F10": () => step("back"),
};

function onKeyDown(event: KeyboardEvent): void {
  const modifier = event.ctrlKey || event.metaKey ? "Ctrl+" : event.shiftKey ? "Shift+" : "";
  const action = SHORTCUTS[modifier + event.key];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

defineBlocks();
restoreProject();
keepChecking();
endRunsOnChange();
effect(() => {
  document.documentElement.lang = locale.value;
  document.documentElement.dataset.theme = theme.value;
  document.title = `${project.value.name} · qc`;
});
addEventListener("keydown", onKeyDown, { capture: true });
render(<App />, document.getElementById("app") ?? document.body);
