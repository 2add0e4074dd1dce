/** A path of small tasks for blocks. Their ids are stored in projects; their words are in i18n/. */
import type { Kind } from "../blocks/model";

export interface Challenge {
  /** A block that the task is about, so that printing the answer outright does not pass. */
  needs?: Kind;
  trials: Trial[];
}

export interface Trial {
  /** What is typed, an answer a line. */
  answers: (string | number)[];
  /** What should be printed, to show beside a wrong result. Left out where the task says it all. */
  wanted?: string;
  isRight: (output: string) => boolean;
}

const numbersIn = (output: string) => (output.match(/-?\d+(\.\d+)?/g) ?? []).map(Number);
const linesIn = (output: string) => output.split("\n").filter((line) => line.trim());

/** Only the last numbers count, so a program may ask its questions in any words. */
function endsWith(answers: number[], ...wanted: number[]): Trial {
  const isRight = (output: string) => numbersIn(output).slice(-wanted.length).join() === wanted.join();
  return { answers, wanted: wanted.join(" "), isRight };
}

const greets = (name: string): Trial => ({
  answers: [name],
  wanted: name,
  isRight: (output) => output.includes(name),
});

function repeatsFiveTimes(output: string): boolean {
  const lines = linesIn(output);
  return lines.some((line) => lines.filter((other) => other === line).length === 5);
}

function rollsDice(output: string): boolean {
  const rolls = numbersIn(output).slice(-20);
  const isFace = (roll: number) => [1, 2, 3, 4, 5, 6].includes(roll);
  return rolls.length === 20 && rolls.every(isFace) && new Set(rolls).size > 1;
}

export const CHALLENGES = {
  hello: { trials: [{ answers: [], isRight: (output) => /hello|hola/i.test(output) }] },
  times: { needs: "arithmetic", trials: [endsWith([], 56)] },
  echo: { needs: "repeat", trials: [{ answers: [], isRight: repeatsFiveTimes }] },
  name: { trials: [greets("Ana"), greets("Kofi")] },
  double: { trials: [endsWith([4], 8), endsWith([21], 42), endsWith([0], 0)] },
  count: { trials: [endsWith([3], 1, 2, 3), endsWith([6], 1, 2, 3, 4, 5, 6)] },
  bigger: { trials: [endsWith([3, 8], 8), endsWith([9, 2], 9), endsWith([5, 5], 5)] },
  dice: { needs: "random", trials: [{ answers: [], isRight: rollsDice }] },
  total: { trials: [endsWith([4], 10), endsWith([1], 1), endsWith([100], 5050)] },
  square: { needs: "result", trials: [endsWith([5], 25), endsWith([12], 144)] },
} satisfies Record<string, Challenge>;

export type ChallengeId = keyof typeof CHALLENGES;
export const CHALLENGE_IDS = Object.keys(CHALLENGES) as ChallengeId[];
