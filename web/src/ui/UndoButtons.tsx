import { signal } from "@preact/signals";
import { Redo2, Undo2 } from "lucide-preact";
import { t } from "../i18n";
import { project } from "../project/current";
import { IconButton } from "./controls";

export interface History {
  canUndo: boolean;
  canRedo: boolean;
  undo: () => void;
  redo: () => void;
}

/** Each editor keeps its own entry up to date. */
export const histories = { blocks: signal<History | null>(null), text: signal<History | null>(null) };

export function UndoButtons() {
  const history = histories[project.value.kind].value;
  return (
    <>
      <IconButton
        icon={Undo2}
        label={t("keys.undo")}
        aria-disabled={!history?.canUndo}
        onClick={history?.undo}
      />
      <IconButton
        icon={Redo2}
        label={t("keys.redo")}
        aria-disabled={!history?.canRedo}
        onClick={history?.redo}
      />
    </>
  );
}
