/** The compiler's messages; src/playground/ is their other half. Offsets count UTF-16 units. */
import { watchForReturn } from "./connection";
import type { Words } from "./editor/highlighting";
import type { Locale } from "./i18n";
import type { LanguageId } from "./languages";
import { transport } from "./transport";

export interface Program {
  language: LanguageId;
  source: string;
  strict?: boolean;
  word?: 16 | 32;
  entry?: string;
  /** The dialect file, for a language of one's own. */
  dialect?: string;
  locale?: Locale;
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

export type Stage = "tokens" | "parseTree" | "ast" | "symbols" | "quads" | "cfg" | "asm" | "moon";

/** A row of a stage, and the source line that it came from (0 for none). */
export interface Row {
  text: string;
  line: number;
}

export interface FlowFunction {
  function: string;
  blocks: { rows: (Row & { number: number })[]; edges: { to: number; when: boolean | null }[] }[];
}

/** A node of a parse tree. They come in preorder; an empty one has the lines 0. */
export interface TreeNode {
  text: string;
  depth: number;
  isToken: boolean;
  firstLine: number;
  lastLine: number;
}

/** What the editor needs besides the problems. */
export interface Details {
  /** The lines that a run can stop at, or null if the program is wrong. */
  codeLines: number[] | null;
  words: Words;
}

export interface Listed {
  name: LanguageId;
  course: string;
  term: string;
  extensions: string[];
  /** A dialect's own file. */
  file: string | null;
}

export interface StageReply {
  nodes?: TreeNode[];
  rows: Row[];
  functions: FlowFunction[];
  problems: Problem[];
}

export interface Watch {
  name: string;
  temporary: boolean;
  parameter?: boolean;
  /** In an object, what each value is called. */
  members?: string[];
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
    | "source"
    | "stage"
    | "runs"
    | "output"
    | "input"
    | "time"
    | "stepping"
    | "idle"
    | "entry"
    | "dialect"
    | "browser"
    | "request";
  amount: number;
  message: string;
}

export type Until = "instruction" | "line" | "over" | "out" | "breakpoint";

export type Command =
  | { type: "start"; program: Program; stepping: boolean; input?: string; patient?: boolean }
  | { type: "seek"; step: number }
  | { type: "forward" | "back"; until: Until; breakpoints: number[] }
  | { type: "input"; text: string }
  | { type: "endInput" | "pause" };

export type RunEvent =
  | { type: "output" | "input"; text: string }
  | { type: "rewind"; length: number }
  | { type: "state"; step: number; furthest: number; snapshot: Snapshot | null }
  | { type: "paused" | "needsInput" | "finished" }
  | { type: "failed" | "askAgain"; problems: Problem[] }
  | ({ type: "refused" | "held" } & Refusal);

/** Why there is no answer: the compiler said no, or could not be reached. */
export type Failure = Refusal | "offline";

export type Answer<Reply> = { reply: Reply; failure?: never } | { reply?: never; failure: Failure };

async function ask<Reply>(route: string, question: object, signal?: AbortSignal): Promise<Answer<Reply>> {
  const answer = await transport.ask(route, question, signal);
  if (answer.failure === "offline" && !signal?.aborted) watchForReturn();
  return answer as Answer<Reply>;
}

export const check = (program: Program, signal?: AbortSignal) =>
  ask<{ problems: Problem[]; details: Details }>("check", { program, details: true }, signal);

export const emit = (program: Program, stage: Stage, optimise: boolean, signal: AbortSignal) =>
  ask<StageReply>("stage", { program, stage, optimise }, signal);

/** A dialect's errors and conflicts, with its FIRST and FOLLOW sets as rows. */
export const analyseGrammar = (dialect: string, locale: Locale, signal: AbortSignal) =>
  ask<StageReply>("grammar", { dialect, locale }, signal);

/** The languages that a file may be in. */
export const detect = (name: string, source: string) =>
  ask<{ candidates: LanguageId[] }>("detect", { name, source });

export const askForLanguages = () => ask<{ languages: Listed[] }>("languages", {});

/** Asks once the typing has paused. The function returned withdraws the question. */
export function askSoon<T>(
  question: (signal: AbortSignal) => Promise<T>,
  use: (answer: T) => void,
): () => void {
  const request = new AbortController();
  const timer = setTimeout(() => {
    void question(request.signal).then((answer) => {
      if (!request.signal.aborted) use(answer);
    });
  }, 150);
  return () => {
    clearTimeout(timer);
    request.abort();
  };
}
