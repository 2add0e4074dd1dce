/** The program that the project makes, what is wrong with it, and the lines that the user has chosen. */
import { computed, effect, signal } from "@preact/signals";
import { analyseGrammar, askSoon, check } from "./api";
import type { Answer, Details, Failure, Problem, Program, StageReply } from "./api";
import { repeatOnReturn } from "./connection";
import { OWN_DIALECT } from "./languages";
import type { Generated } from "./blocks/generator";
import { locale, t } from "./i18n";
import { openings, project } from "./project/current";

export const generated = signal<Generated>({ code: "", spans: [], hints: [], kinds: [] });
/** Where the random numbers of a blocks program start. Each run gets another. */
export const randomSeed = signal(1);

/** The project's own dialect file, while it is the language chosen. */
export const dialect = computed(() => {
  const current = project.value;
  return current.kind === "text" && current.language === OWN_DIALECT ? (current.dialect ?? "") : undefined;
});
export const grammar = signal<Answer<StageReply> | null>(null);

// Going through text keeps `program` still when only a name or a block's position changes.
const programJson = computed(() => {
  const current = project.value;
  if (current.kind === "blocks")
    return JSON.stringify({ language: "codecraft", source: generated.value.code, locale: locale.value });
  const { language, source, strict, word, entry } = current;
  return JSON.stringify({
    language,
    source,
    strict,
    word,
    entry,
    dialect: dialect.value,
    locale: locale.value,
  });
});
export const program = computed(() => JSON.parse(programJson.value) as Program);

/** Problems, with the program that they were found in: their offsets mean nothing in any other. */
export interface Findings {
  program: Program;
  problems: Problem[];
  details?: Details;
  failure?: Failure;
}

export const checked = signal<Findings | null>(null);
export const runFindings = signal<Findings | null>(null);

/** What to mark in the program as it is now, or null while it is being checked. */
export const problems = computed(() => {
  const current = ({ value }: typeof checked) => (value?.program === program.value ? value.problems : null);
  const found = current(checked);
  const atRunTime = current(runFindings)?.filter(({ code }) => !found?.some((each) => each.code === code));
  return found && [...found, ...(atRunTime ?? []), ...blockHints()];
});

export const codeLines = computed(
  () => (checked.value?.program === program.value && checked.value.details?.codeLines) || null,
);

function blockHints(): Problem[] {
  if (project.peek().kind !== "blocks") return [];
  const { code, hints } = generated.value;
  return hints.map(({ kind, detail, from, to }) => ({
    code: "",
    severity: "warning",
    message: t(`problems.${kind}`, detail),
    help: null,
    calls: [],
    labels: [{ from, to, line: lineAt(code, from), text: "" }],
  }));
}

export const lineAt = (text: string, offset: number) => text.slice(0, offset).split("\n").length;

export interface Choice {
  first: number;
  last: number;
  /** The view that it was made in, which has no need to scroll. */
  origin: string;
}

export const chosenLines = signal<Choice | null>(null);
export const breakpoints = signal<number[]>([]);

export function chooseLine(line: number, origin: string): void {
  chosenLines.value = line > 0 ? { first: line, last: line, origin } : null;
}

export const isChosen = (line: number, choice: Choice | null) =>
  choice !== null && line >= choice.first && line <= choice.last;

export function keepChecking(): void {
  effect(() => {
    repeatOnReturn();
    const asked = program.value;
    return askSoon(
      (signal) => check(asked, signal),
      ({ reply, failure }) => (checked.value = { program: asked, problems: [], ...reply, failure }),
    );
  });
  effect(() => {
    repeatOnReturn();
    const [file, language] = [dialect.value, locale.value];
    if (file === undefined) return undefined;
    return askSoon(
      (signal) => analyseGrammar(file, language, signal),
      (answer) => (grammar.value = answer),
    );
  });
  openings.subscribe(() => (chosenLines.value = null));
}
