/** Runs a program on a challenge's trials, out of sight, and says how it did. */
import { signal } from "@preact/signals";
import { check, type Program } from "../api";
import type { Kind } from "../blocks/model";
import { attempt } from "../preferences";
import { transport } from "../transport";
import { CHALLENGES, type Challenge, type ChallengeId, type Trial } from "./challenges";

/** No right answer takes this long, in milliseconds. */
const PATIENCE = 10_000;
const SOLVED_KEY = "qc.solved";

type Ending = "finished" | "failed" | "asksTooMuch" | "endless" | "offline";

export type Verdict =
  | { type: "right" | "needsBlock" | Exclude<Ending, "finished"> }
  | { type: "wrong"; trial: Trial; output: string };

const readSolved = () => attempt(() => localStorage.getItem(SOLVED_KEY))?.split(" ") ?? [];
export const solved = signal(readSolved());

export async function judge(id: ChallengeId, program: Program, kinds: Kind[]): Promise<Verdict> {
  const { needs, trials }: Challenge = CHALLENGES[id];
  // This also waits for the compiler to load, which must not count as the program's time.
  const { reply, failure } = await check(program);
  if (failure === "offline") return { type: "offline" };
  if (reply?.problems.some(({ severity }) => severity === "error")) return { type: "failed" };
  for (const trial of trials) {
    const { ending, output } = await runUnseen(
      program,
      trial.answers.map((answer) => `${answer}\n`).join(""),
    );
    if (ending !== "finished") return { type: ending };
    if (!trial.isRight(output)) return { type: "wrong", trial, output };
  }
  if (needs && !kinds.includes(needs)) return { type: "needsBlock" };
  // Another tab may have solved others meanwhile.
  solved.value = [...new Set([...readSolved(), ...solved.value, id])];
  attempt(() => localStorage.setItem(SOLVED_KEY, solved.value.join(" ")));
  return { type: "right" };
}

function runUnseen(program: Program, input: string): Promise<{ ending: Ending; output: string }> {
  return new Promise((resolve) => {
    let output = "";
    const end = (ending: Ending) => {
      clearTimeout(timer);
      channel.close();
      resolve({ ending, output });
    };
    const timer = setTimeout(() => end("endless"), PATIENCE);
    const channel = transport.connect(
      (event) => {
        if (event.type === "output") output += event.text;
        // The answer ends the question's line, as it does in the console.
        if (event.type === "input") output += "\n";
        if (event.type === "finished" || event.type === "failed") end(event.type);
        if (event.type === "needsInput") end("asksTooMuch");
        if (event.type === "refused") end("endless");
      },
      () => end("offline"),
    );
    channel.send({ type: "start", program, stepping: false, input });
  });
}
