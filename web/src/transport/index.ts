/** How messages reach the compiler: through `qc serve`, or to a copy of it in this browser. */
import type { Answer, Command, RunEvent } from "../api";
import { browserTransport } from "./browser";
import { serverTransport } from "./server";

export interface Transport {
  /** One question, and its answer. */
  ask: (route: string, question: object, signal?: AbortSignal) => Promise<Answer<unknown>>;
  /** A conversation with one run. `onLost` is called if it ends without being closed. */
  connect: (onEvent: (event: RunEvent) => void, onLost: () => void) => Channel;
}

export interface Channel {
  send: (command: Command) => void;
  /** Stops the run. Nothing more is heard from it. */
  close: () => void;
}

/** In the static site, what tells this build's files from an earlier one's. Set by bundle.ts. */
declare const SITE_VERSION: string | null;
export const siteVersion = SITE_VERSION;

export const transport: Transport = siteVersion === null ? serverTransport : browserTransport(siteVersion);
