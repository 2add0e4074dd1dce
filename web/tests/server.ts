import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Starts the qc that `QC` names on a free port. */
export async function serve(...flags: string[]): Promise<{ url: string; stop: () => void }> {
  const qc = process.env.QC ?? "../target/debug/qc";
  const server = spawn(qc, ["serve", "--port", "0", ...flags], { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(server.stdout)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return { url, stop: () => server.kill() };
  }
  throw new Error(`${qc} did not start serving`);
}
