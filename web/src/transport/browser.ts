/** The compiler as WebAssembly. Runs have a worker of their own, so checking goes on beside them. */
import type { Transport } from ".";
import type { Answer, Command, RunEvent } from "../api";

export type ToWorker =
  | { type: "load"; module: WebAssembly.Module }
  | { type: "ask"; id: number; route: string; question: object }
  | { type: "command"; id: number; command: Command }
  | { type: "close"; id: number };

export type FromWorker = { id: number; answer?: Answer<unknown>; events?: RunEvent[] };

interface Workers {
  questions: Worker;
  runs: Worker;
}

export function browserTransport(version: string): Transport {
  const listeners = new Map<number, (message: FromWorker) => void>();
  let lastId = 0;
  let starting: Promise<Workers> | undefined;

  /** If the download fails, the next message tries again. */
  function workers(): Promise<Workers> {
    starting ??= startWorkers(version, (message) => listeners.get(message.id)?.(message));
    starting.catch(() => (starting = undefined));
    return starting;
  }

  function post(worker: keyof Workers, message: ToWorker, onFailure: () => void): void {
    workers().then((started) => started[worker].postMessage(message), onFailure);
  }

  return {
    ask(route, question) {
      const id = ++lastId;
      return new Promise((resolve) => {
        const finish = (answer: Answer<unknown> = { failure: "offline" }) => {
          listeners.delete(id);
          resolve(answer);
        };
        listeners.set(id, ({ answer }) => finish(answer));
        post("questions", { type: "ask", id, route, question }, finish);
      });
    },

    connect(onEvent, onLost) {
      const id = ++lastId;
      const lose = () => {
        if (listeners.delete(id)) onLost();
      };
      listeners.set(id, ({ events = [] }) => {
        for (const event of events) onEvent(event);
      });
      return {
        send: (command) => post("runs", { type: "command", id, command }, lose),
        close() {
          listeners.delete(id);
          post("runs", { type: "close", id }, lose);
        },
      };
    },
  };
}

async function startWorkers(version: string, listen: (message: FromWorker) => void): Promise<Workers> {
  // Not compileStreaming, which refuses a file server that does not know the type of .wasm files.
  const response = await fetch(`qc.wasm?${version}`);
  const module = await WebAssembly.compile(await response.arrayBuffer());
  const start = () =>
    new Promise<Worker>((resolve, reject) => {
      const worker = new Worker(`worker.js?${version}`);
      worker.onerror = () => reject(new Error("the worker did not load"));
      // Its first message says that it is ready.
      worker.onmessage = () => {
        worker.onmessage = ({ data }) => listen(data as FromWorker);
        resolve(worker);
      };
      worker.postMessage({ type: "load", module } satisfies ToWorker);
    });
  const [questions, runs] = await Promise.all([start(), start()]);
  return { questions, runs };
}
