/** Carries the page's messages to qc's WebAssembly, as the server does to qc itself. */
import type { Command, Refusal, RunEvent } from "../src/api";
import type { FromWorker, ToWorker } from "../src/transport/browser";
import { Compiler } from "./compiler";

/** How often a busy run sends its output and looks for Pause or Stop, in milliseconds. */
const HEARTBEAT = 15;

/** What the page is told when the browser runs out of stack or memory for qc. */
const EXHAUSTED: Refusal = { limit: "browser", amount: 0, message: "" };

interface Run {
  /** Its own, so that all its memory goes when it ends. */
  compiler: Compiler;
  busySince: number | null;
}

let module: WebAssembly.Module;
let answerer: Compiler | undefined;
const runs = new Map<number, Run>();

const tell = (message: FromWorker) => postMessage(message);

onmessage = ({ data: message }: MessageEvent<ToWorker>) => {
  switch (message.type) {
    case "load":
      module = message.module;
      tell({ id: 0 });
      break;
    case "ask":
      answer(message.id, message.route, message.question);
      break;
    case "command":
      guarded(message.id, () => obey(message.id, message.command));
      break;
    case "close":
      runs.delete(message.id);
  }
};

function answer(id: number, route: string, question: object): void {
  try {
    answerer ??= new Compiler(module);
    tell({ id, answer: answerer.ask(route, question) });
  } catch {
    // It stopped halfway, so its memory cannot be trusted.
    answerer = undefined;
    tell({ id, answer: { failure: EXHAUSTED } });
  }
}

function obey(id: number, command: Command): void {
  if (command.type === "start") runs.set(id, { compiler: new Compiler(module), busySince: null });
  const run = runs.get(id);
  if (!run) return;
  passOn(id, run, "command", command);
  if (run.busySince !== null) return;
  run.busySince = performance.now();
  work(id);
}

/** Works for one heartbeat, and then lets the page's messages in before going on. */
function work(id: number): void {
  const run = runs.get(id);
  if (!run) return;
  const start = performance.now();
  let isBusy = true;
  while (isBusy && performance.now() < start + HEARTBEAT) isBusy = run.compiler.work();
  passOn(id, run, "heartbeat", Math.round(start - (run.busySince ?? start)));
  if (isBusy) nextTurn.port1.postMessage(id);
  else run.busySince = null;
}

/** A timer would do, but browsers delay those. */
const nextTurn = new MessageChannel();
nextTurn.port2.onmessage = ({ data: id }: MessageEvent<number>) => guarded(id, () => work(id));

function passOn(id: number, run: Run, route: string, question: unknown): void {
  const { reply, failure } = run.compiler.ask<RunEvent[]>(route, question);
  const events: RunEvent[] = reply ?? [{ type: "refused", ...(failure as Refusal) }];
  if (events.length > 0) tell({ id, events });
}

function guarded(id: number, action: () => void): void {
  try {
    action();
  } catch {
    runs.delete(id);
    tell({ id, events: [{ type: "refused", ...EXHAUSTED }] });
  }
}
