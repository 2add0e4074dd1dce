/** One run at a time. Closing its channel is what stops the program. */
import { batch, computed, signal } from "@preact/signals";
import { reconnections, watchForReturn } from "../connection";
import { transport, type Channel } from "../transport";
import type { Command, Failure, Problem, Program, Refusal, RunEvent, Snapshot, Until } from "../api";
import { breakpoints, program, randomSeed, runFindings } from "../program";
import { openings, project } from "../project/current";

export type Status = "running" | "needsInput" | "paused" | "finished" | "failed" | "stopped";

export interface Piece {
  type: "output" | "input";
  text: string;
}

export const status = signal<Status | null>(null);
export const transcript = signal<Piece[]>([]);
export const failure = signal<Failure | null>(null);
/** Where a stepped run stands. It outlives the program's end, to step back from there. */
export const moment = signal<{ step: number; furthest: number; snapshot: Snapshot | null } | null>(null);
/** The limit at which a stepped run has paused. */
export const heldAt = signal<Refusal | null>(null);
/** Why the last answer was not taken, while the program asks again. */
export const wrongAnswer = signal<{ text: string; problems: Problem[] } | null>(null);
export const unit = signal<"line" | "instruction">("line");
export const isPlaying = signal(false);
/** Counts the runs started. */
export const starts = signal(0);
export const isStepping = signal(false);

const isUnderWay = () => ["running", "needsInput", "paused"].includes(status.value ?? "");
export const canStop = computed(() => isUnderWay() || moment.value !== null);
export const snapshot = computed(() => moment.value?.snapshot ?? null);
export const currentLine = computed(() => (status.value === "finished" ? 0 : (snapshot.value?.line ?? 0)));

let channel: Channel | undefined;
/** Events wait here for a moment, so that a flood of output is drawn once, not once a message. */
let arrived: (() => void)[] = [];

export function start(stepping: boolean): void {
  clear();
  randomSeed.value = 1 + Math.floor(Math.random() * 2_000_000_000);
  status.value = "running";
  isStepping.value = stepping;
  starts.value++;
  const started = program.value;
  channel = transport.connect(
    (event) => soon(() => apply(event, started)),
    () => soon(() => (canStop.value ? fail("offline") : undefined)),
  );
  channel.send({ type: "start", program: started, stepping, input: project.value.input, patient: true });
}

export function stop(): void {
  channel?.close();
  channel = undefined;
  arrived = [];
  if (isUnderWay()) status.value = "stopped";
  moment.value = heldAt.value = wrongAnswer.value = null;
  isPlaying.value = false;
}

export const canMove = (direction: "forward" | "back") =>
  direction === "forward" ? status.value === "paused" : status.value !== "running" && !!moment.value?.step;

export function move(direction: "forward" | "back", until: Until): void {
  if (!canMove(direction)) return;
  runFindings.value = null;
  proceed({ type: direction, until, breakpoints: breakpoints.value });
}

export const step = (direction: "forward" | "back") => move(direction, unit.value);

export function seek(to: number): void {
  runFindings.value = null;
  proceed({ type: "seek", step: to });
}

export const pause = () => channel?.send({ type: "pause" });
export const answer = (text: string) => proceed({ type: "input", text: `${text}\n` });
export const endInput = () => proceed({ type: "endInput" });

export function endRunsOnChange(): void {
  openings.subscribe(clear);
  reconnections.subscribe(() => {
    if (failure.value === "offline") failure.value = status.value = null;
  });
  // A stepped run points at lines, which an edit moves.
  program.subscribe(() => {
    if (moment.value) stop();
  });
}

function clear(): void {
  stop();
  batch(() => {
    status.value = failure.value = runFindings.value = null;
    transcript.value = [];
  });
}

function proceed(command: Command): void {
  status.value = "running";
  heldAt.value = wrongAnswer.value = null;
  channel?.send(command);
}

function soon(action: () => void): void {
  if (arrived.push(action) > 1) return;
  setTimeout(() => batch(() => arrived.splice(0).forEach((each) => each())), 16);
}

function apply(event: RunEvent, started: Program): void {
  switch (event.type) {
    case "output":
    case "input":
      append(event);
      break;
    case "rewind":
      rewind(event.length);
      break;
    case "state":
      moment.value = event;
      break;
    case "refused":
      fail(event);
      break;
    case "held":
      heldAt.value = event;
      isPlaying.value = false;
      break;
    case "askAgain": {
      // The answer is still the last input here: it is taken back next.
      const typed = transcript.value.findLast(({ type }) => type === "input");
      wrongAnswer.value = { text: typed?.text ?? "", problems: event.problems };
      break;
    }
    case "failed":
      runFindings.value = { program: started, problems: event.problems };
      status.value = "failed";
      break;
    default:
      status.value = event.type;
  }
}

function fail(reason: Failure): void {
  stop();
  if (reason === "offline") watchForReturn();
  failure.value = reason;
  status.value = "failed";
}

function append({ type, text }: Piece): void {
  const pieces = [...transcript.value];
  const before = pieces.at(-1)?.type === type ? pieces.pop()?.text : "";
  transcript.value = [...pieces, { type, text: (before ?? "") + text }];
}

function rewind(length: number): void {
  let left = length;
  transcript.value = transcript.value.flatMap(({ type, text }) => {
    const kept = text.slice(0, left);
    left -= kept.length;
    return kept ? [{ type, text: kept }] : [];
  });
}
