/** Which stage is open. A link carries it. */
import { signal } from "@preact/signals";

/** In the compiler's order. `code` is for blocks, and `grammar` for a dialect of one's own. */
export const TABS = [
  "code",
  "grammar",
  "tokens",
  "parseTree",
  "ast",
  "symbols",
  "quads",
  "cfg",
  "asm",
  "moon",
] as const;
export type Tab = (typeof TABS)[number];

export interface StageChoice {
  tab: Tab;
  optimised: boolean;
}

/** Blocks and text each remember their own. */
export const openStage = {
  blocks: signal<StageChoice>({ tab: "code", optimised: false }),
  text: signal<StageChoice>({ tab: "quads", optimised: false }),
};

/** The stage beside the first, when two are compared. */
export const secondStage = signal<StageChoice | null>(null);
