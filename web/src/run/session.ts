/** One run at a time, over a WebSocket. Closing the socket is what stops the program. */
import { batch, computed, signal } from "@preact/signals";
import { toJson } from "../api";
import type { Command, Failure, Program, RunEvent, Snapshot, Until } from "../api";
import { breakpoints, program, runFindings } from "../program";
import { openings } from "../project/current";

export type Status = "running" | "needsInput" | "paused" | "finished" | "failed" | "stopped";

export interface Piece {
  type: "output" | "input";
  text: string;
}

export const status = signal<Status | null>(null);
export const transcript = signal<Piece[]>([]);
export const failure = signal<Failure | null>(null);
/** Where a stepped run stands. It outlives the program's end, to step back from there. */
export const moment = signal<{ step: number; snapshot: Snapshot | null } | null>(null);

const isUnderWay = () => ["running", "needsInput", "paused"].includes(status.value ?? "");
export const canStop = computed(() => isUnderWay() || moment.value !== null);
export const snapshot = computed(() => moment.value?.snapshot ?? null);
export const currentLine = computed(() => (status.value === "finished" ? 0 : (snapshot.value?.line ?? 0)));

let socket: WebSocket | undefined;
/** Events wait here for a moment, so that a flood of output is drawn once, not once a message. */
let arrived: (() => void)[] = [];

export function start(stepping: boolean): void {
  clear();
  status.value = "running";
  const started = program.value;
  socket = new WebSocket(new URL("api/run", location.href).href.replace(/^http/, "ws"));
  socket.onopen = () => send({ type: "start", program: started, stepping });
  socket.onmessage = ({ data }) => soon(() => apply(JSON.parse(data as string) as RunEvent, started));
  socket.onclose = () => soon(() => (canStop.value ? fail("offline") : undefined));
}

export function stop(): void {
  if (socket) {
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
  }
  socket = undefined;
  arrived = [];
  if (isUnderWay()) status.value = "stopped";
  moment.value = null;
}

export const canMove = (direction: "forward" | "back") =>
  direction === "forward" ? status.value === "paused" : status.value !== "running" && !!moment.value?.step;

export function move(direction: "forward" | "back", until: Until): void {
  if (!canMove(direction)) return;
  runFindings.value = null;
  proceed({ type: direction, until, breakpoints: breakpoints.value });
}

export const pause = () => send({ type: "pause" });
export const answer = (text: string) => proceed({ type: "input", text: `${text}\n` });
export const endInput = () => proceed({ type: "endInput" });

export function endRunsOnChange(): void {
  openings.subscribe(clear);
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
  send(command);
}

function send(command: Command): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(toJson(command));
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
