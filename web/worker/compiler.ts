/** One instance of qc's WebAssembly, with a memory of its own. `main.rs` is the other half. */
import type { Answer } from "../src/api";
import { toJson } from "../src/transport/json";

interface Exports {
  memory: WebAssembly.Memory;
  make_room: (length: number) => number;
  handle_message: () => number;
  message_length: () => number;
  work: () => number;
}

export class Compiler {
  private readonly exports: Exports;

  constructor(module: WebAssembly.Module) {
    this.exports = new WebAssembly.Instance(module).exports as unknown as Exports;
  }

  ask<Reply>(route: string, question: unknown): Answer<Reply> {
    const bytes = new TextEncoder().encode(toJson({ route, question }));
    this.view(this.exports.make_room(bytes.length), bytes.length).set(bytes);
    const answer = this.view(this.exports.handle_message(), this.exports.message_length());
    return JSON.parse(new TextDecoder().decode(answer)) as Answer<Reply>;
  }

  /** Does a little of the run's work, and says whether there is more. */
  work(): boolean {
    return this.exports.work() !== 0;
  }

  /** The memory moves when it grows, so a view lasts only until the next call. */
  private view(address: number, length: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address >>> 0, length);
  }
}
