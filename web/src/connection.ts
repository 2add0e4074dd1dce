/** Notices when a compiler that could not be reached is back, so that the page can ask again. */
import { signal } from "@preact/signals";
import { transport } from "./transport";

const RETRY_MILLISECONDS = 1500;

/** Counts the times that it came back. */
export const reconnections = signal(0);

/** Called in an effect, this runs the effect again each time that the compiler is back. */
export const repeatOnReturn = (): number => reconnections.value;

let isWatching = false;

export function watchForReturn(): void {
  if (isWatching) return;
  isWatching = true;
  const retry = async () => {
    const { failure } = await transport.ask("languages", {});
    if (failure === "offline") {
      setTimeout(() => void retry(), RETRY_MILLISECONDS);
    } else {
      isWatching = false;
      reconnections.value++;
    }
  };
  setTimeout(() => void retry(), RETRY_MILLISECONDS);
}
