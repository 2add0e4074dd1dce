import type { Signal } from "@preact/signals";
import { ZoomIn, ZoomOut } from "lucide-preact";
import { t } from "../i18n";
import { IconButton } from "../ui/controls";

export function ZoomButtons({ zoom }: { zoom: Signal<number> }) {
  const zoomBy = (factor: number) => (zoom.value = Math.min(2, Math.max(0.2, zoom.value * factor)));
  return (
    <>
      <IconButton icon={ZoomOut} label={t("stage.zoomOut")} onClick={() => zoomBy(0.8)} />
      <IconButton icon={ZoomIn} label={t("stage.zoomIn")} onClick={() => zoomBy(1.25)} />
    </>
  );
}
