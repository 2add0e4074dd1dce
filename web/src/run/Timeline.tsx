/** A slider over a stepped run, and a button that plays it by itself. */
import { signal } from "@preact/signals";
import { CirclePause, CirclePlay } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { t } from "../i18n";
import { IconButton } from "../ui/controls";
import { breakpoints } from "../program";
import { currentLine, isPlaying, moment, seek, status, step } from "./session";

/** The wait between steps, in milliseconds. */
const SPEEDS = { slow: 1200, medium: 500, fast: 100 };
type Speed = keyof typeof SPEEDS;

const speed = signal<Speed>("medium");
/** Where the slider is being held, until the run has got there. */
const wanted = signal<number | null>(null);

export function Timeline() {
  const now = moment.value?.step ?? 0;
  useEffect(playOn, [moment.value, status.value, isPlaying.value]);
  useEffect(() => {
    if (breakpoints.value.includes(currentLine.value)) isPlaying.value = false;
  }, [currentLine.value]);
  // The slider moves faster than a run can be replayed, so only its latest place is sought.
  useEffect(() => {
    if (wanted.value === null || status.value === "running") return;
    seek(wanted.value);
    wanted.value = null;
  }, [wanted.value, status.value]);

  return (
    <div class="timeline">
      <IconButton
        icon={isPlaying.value ? CirclePause : CirclePlay}
        label={t(isPlaying.value ? "debug.stopPlaying" : "debug.play")}
        onClick={() => (isPlaying.value = !isPlaying.value)}
      />
      <select
        aria-label={t("debug.speed")}
        value={speed.value}
        onChange={({ currentTarget }) => (speed.value = currentTarget.value as Speed)}
      >
        {(Object.keys(SPEEDS) as Speed[]).map((each) => (
          <option value={each}>{t(`speed.${each}`)}</option>
        ))}
      </select>
      <input
        type="range"
        aria-label={t("debug.slider")}
        max={moment.value?.furthest ?? 0}
        value={wanted.value ?? (status.value === "running" ? undefined : now)}
        onInput={({ currentTarget }) => (wanted.value = currentTarget.valueAsNumber)}
      />
      <small>{t("debug.step", now)}</small>
    </div>
  );
}

function playOn(): (() => void) | undefined {
  if (status.value === "finished" || status.value === "failed") isPlaying.value = false;
  if (!isPlaying.value || status.value !== "paused") return undefined;
  const timer = setTimeout(() => step("forward"), SPEEDS[speed.value]);
  return () => clearTimeout(timer);
}
