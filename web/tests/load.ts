/** The load run in docs/playground.md: 30 clients at once, five of them with a program that never ends. */
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import type { RunEvent } from "../src/api";
import { serve } from "./server";

const [CLIENTS, ENDLESS_CLIENTS, SECONDS] = [30, 5, 20];
const ENDLESS = "craft { var int n = 0 while (true) { n = 1 - n } }";
const SAMPLES = ["fibonacci", "merge_sort", "matrix_product", "factorial", "square_root"].map((name) => ({
  source: readFileSync(`../samples/codecraft/${name}.craft`, "utf8"),
  output: readFileSync(`../samples/codecraft/${name}.out`, "utf8"),
}));

const { url, stop } = await serve();
const end = performance.now() + 1000 * SECONDS;

/** Connects, runs a program and gives its output once the server hangs up. */
function run(source: string): Promise<string> {
  const socket = new WebSocket(`${url.replace("http", "ws")}api/run`);
  let output = "";
  socket.on("open", () =>
    socket.send(JSON.stringify({ type: "start", program: { language: "codecraft", source } })),
  );
  socket.on("message", (data: Buffer) => {
    const event = JSON.parse(data.toString()) as RunEvent;
    if (event.type === "output") output += event.text;
  });
  return new Promise((resolve, reject) => socket.on("close", () => resolve(output)).on("error", reject));
}

/** If a limit ends the program, it starts again. */
async function keepBusy(): Promise<void> {
  while (performance.now() < end) await run(ENDLESS);
}

async function timeAnswers(): Promise<number[]> {
  const times = [];
  while (performance.now() < end) {
    for (const { source, output } of SAMPLES) {
      const start = performance.now();
      if ((await run(source)) !== output) throw new Error(`wrong answer to:\n${source}`);
      times.push(performance.now() - start);
    }
  }
  return times;
}

try {
  for (let client = 0; client < ENDLESS_CLIENTS; client++) void keepBusy();
  await sleep(200);
  const perClient = await Promise.all(Array.from({ length: CLIENTS - ENDLESS_CLIENTS }, timeAnswers));
  const times = perClient.flat().sort((a, b) => a - b);
  const at = (share: number) => `${times[Math.ceil(share * times.length) - 1]?.toFixed(0) ?? "?"} ms`;
  console.log(
    `${times.length} right answers: median ${at(0.5)}, 99th percentile ${at(0.99)}, slowest ${at(1)}`,
  );
} finally {
  stop();
}
