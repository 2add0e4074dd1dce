/** The server's messages; src/playground/protocol.rs is their other half. Offsets count UTF-16 units. */
import type { LanguageId } from "./languages";

export interface Program {
  language: LanguageId;
  source: string;
  strict?: boolean;
  word?: 16 | 32;
  entry?: string;
}

export interface Problem {
  code: string;
  severity: "error" | "warning";
  message: string;
  help: string | null;
  /** The first is where the fault is. */
  labels: { from: number; to: number; line: number; text: string }[];
  /** The calls in progress at a run-time error, innermost first. A nameless one stands for the rest. */
  calls: { function: string; line: number; times: number }[];
}

export type Stage = "tokens" | "ast" | "quads" | "cfg" | "asm";

/** A row of a stage, and the source line that it came from (0 for none). */
export interface Row {
  text: string;
  line: number;
}

export interface FlowFunction {
  function: string;
  blocks: { rows: (Row & { number: number })[]; edges: { to: number; when: boolean | null }[] }[];
}

export interface StageReply {
  rows: Row[];
  functions: FlowFunction[];
  problems: Problem[];
}

export interface Watch {
  name: string;
  temporary: boolean;
  dimensions: number[];
  /** The value, or an array's first elements; null was never set. */
  values: (string | null)[];
}

export interface Snapshot {
  line: number;
  number: number;
  instruction: string;
  depth: number;
  frames: { function: string; line: number; variables: Watch[] }[];
  globals: Watch[];
  accumulator: number | null;
  stack: Watch | null;
}

export interface Refusal {
  limit:
    "source" | "stage" | "runs" | "output" | "input" | "time" | "stepping" | "idle" | "entry" | "request";
  amount: number;
  message: string;
}

export type Until = "instruction" | "line" | "breakpoint";

export type Command =
  | { type: "start"; program: Program; stepping: boolean }
  | { type: "forward" | "back"; until: Until; breakpoints: number[] }
  | { type: "input"; text: string }
  | { type: "endInput" | "pause" };

export type RunEvent =
  | { type: "output" | "input"; text: string }
  | { type: "rewind"; length: number }
  | { type: "state"; step: number; snapshot: Snapshot | null }
  | { type: "paused" | "needsInput" | "finished" }
  | { type: "failed"; problems: Problem[] }
  | ({ type: "refused" } & Refusal);

/** Why there is no answer: the server said no, or could not be reached. */
export type Failure = Refusal | "offline";

export type Answer<Reply> = { reply: Reply; failure?: never } | { reply?: never; failure: Failure };

async function post<Reply>(route: string, body: object, signal: AbortSignal): Promise<Answer<Reply>> {
  try {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`api/${route}`, { method: "POST", headers, body: toJson(body), signal });
    const json: unknown = await response.json();
    return response.ok ? { reply: json as Reply } : { failure: json as Failure };
  } catch {
    return { failure: "offline" };
  }
}

/** Half a surrogate pair has no UTF-8 form; its stand-in has the same length, so offsets hold. */
export const toJson = (message: object) =>
  JSON.stringify(message, (_, value: unknown) =>
    typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\uFFFD") : value,
  );

export const check = (program: Program, signal: AbortSignal) =>
  post<{ problems: Problem[] }>("check", { program }, signal);

export const emit = (program: Program, stage: Stage, optimise: boolean, signal: AbortSignal) =>
  post<StageReply>("stage", { program, stage, optimise }, signal);

/** Asks once the typing has paused. The function returned withdraws the question. */
export function askSoon<T>(ask: (signal: AbortSignal) => Promise<T>, use: (answer: T) => void): () => void {
  const request = new AbortController();
  const timer = setTimeout(() => {
    void ask(request.signal).then((answer) => {
      if (!request.signal.aborted) use(answer);
    });
  }, 150);
  return () => {
    clearTimeout(timer);
    request.abort();
  };
}
