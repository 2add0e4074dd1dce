import { effect } from "@preact/signals";
import { render } from "preact";
import { defineBlocks } from "./blocks/definitions";
import { locale } from "./i18n";
import { keepChecking } from "./program";
import { project, restoreProject } from "./project/current";
import { saveProject } from "./project/files";
import { loadCatalogue } from "./catalogue";
import { workOffline } from "./offline";
import { textScale, theme } from "./preferences";
import { endRunsOnChange, moment, start, step, stop } from "./run/session";
import "./styles/index.css";
import { App } from "./ui/App";

const SHORTCUTS: Partial<Record<string, () => void>> = {
  "Ctrl+Enter": () => start(false),
  "Ctrl+.": stop,
  "Ctrl+s": saveProject,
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
loadCatalogue();
keepChecking();
workOffline();
endRunsOnChange();
effect(() => {
  document.documentElement.lang = locale.value;
  document.documentElement.dataset.theme = theme.value;
  document.documentElement.style.setProperty("--scale", String(textScale.value));
  document.title = `${project.value.name} · qc`;
});
addEventListener("keydown", onKeyDown, { capture: true });
render(<App />, document.getElementById("app") ?? document.body);
