/** A pane of the page. Any one of them can take the whole width, for a projector. */
import { signal } from "@preact/signals";
import { Maximize2, Minimize2 } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { t } from "../i18n";
import { IconButton } from "./controls";

type PanelName = "dialect" | "editor" | "stages" | "debugger" | "console";

export const widened = signal<PanelName | null>(null);

export function Panel({
  name,
  label,
  children,
}: {
  name: PanelName;
  label: string;
  children: ComponentChildren;
}) {
  useEffect(() => {
    return () => {
      if (widened.value === name) widened.value = null;
    };
  }, [name]);
  const state = widened.value === name ? "widened" : widened.value ? "away" : "";
  return (
    <section class={`panel ${name} ${state}`} aria-label={label}>
      {children}
    </section>
  );
}

export function WidenButton({ panel }: { panel: PanelName }) {
  const isWidened = widened.value === panel;
  return (
    <IconButton
      icon={isWidened ? Minimize2 : Maximize2}
      label={t(isWidened ? "panel.restore" : "panel.widen")}
      onClick={() => (widened.value = isWidened ? null : panel)}
    />
  );
}
