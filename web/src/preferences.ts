import { computed, effect, signal, type Signal } from "@preact/signals";

/** A choice that the browser remembers once the user has made it. */
export function preference<T extends string>(name: string, choices: readonly T[], usual: T): Signal<T> {
  const key = `qc.${name}`;
  const stored = attempt(() => localStorage.getItem(key));
  const choice = signal(choices.find((each) => each === stored) ?? usual);
  let chosen = false;
  effect(() => {
    const { value } = choice;
    if (chosen) attempt(() => localStorage.setItem(key, value));
    chosen = true;
  });
  return choice;
}

const prefersDark = "matchMedia" in globalThis && matchMedia("(prefers-color-scheme: dark)").matches;
export const theme = preference("theme", ["light", "dark"], prefersDark ? "dark" : "light");

/** In per cent. */
export const TEXT_SIZES = ["100", "125", "150", "200"] as const;
export const textSize = preference("textSize", TEXT_SIZES, "100");
export const textScale = computed(() => Number(textSize.value) / 100);

/** Browsers throw when their storage is full or forbidden. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
