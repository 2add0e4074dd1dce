/** Every language that the compiler has, as it lists them, grouped by course for the menus. */
import { computed, effect, signal } from "@preact/signals";
import { askForLanguages, type Listed } from "./api";
import { repeatOnReturn } from "./connection";
import { locale, t } from "./i18n";
import { spanishSamples, spanishTerms } from "./i18n/spanish";
import { BUILT_IN, isBuiltIn, OWN_DIALECT, type LanguageId, type Sample } from "./languages";

/** The files in samples/, put here by bundle.ts. */
declare const SAMPLES: Sample[];
export const samples = SAMPLES;

/** Until the compiler answers, the built-in languages stand for the list. */
export const catalogue = signal<Listed[]>(
  Object.entries(BUILT_IN).map(([name, { extensions }]) => ({
    name,
    course: "",
    term: "",
    extensions,
    file: null,
  })),
);

export function loadCatalogue(): void {
  effect(() => {
    repeatOnReturn();
    void askForLanguages().then(({ reply }) => {
      if (reply) catalogue.value = reply.languages;
    });
  });
}

/** The dialects that qc ships, by course, and from the earliest term to the latest. */
export const dialectsByCourse = computed(() => {
  const courses = new Map<string, Listed[]>();
  for (const language of [...catalogue.value].sort((a, b) => dateOf(a) - dateOf(b))) {
    if (!isBuiltIn(language.name))
      courses.set(language.course, [...(courses.get(language.course) ?? []), language]);
  }
  return [...courses];
});

const SEASONS = ["Winter", "Spring", "Summer", "Fall"];

/** A term's first year, with its season as a fraction. */
function dateOf({ term }: Listed): number {
  const season = SEASONS.findIndex((name) => term.startsWith(name));
  return Number(/\d+/.exec(term)?.[0] ?? 0) + Math.max(0, season) / SEASONS.length;
}

export const listingOf = (id: LanguageId) => catalogue.value.find(({ name }) => name === id);

export function titleOf(id: LanguageId): string {
  if (isBuiltIn(id)) return BUILT_IN[id].title;
  const term = listingOf(id)?.term;
  if (!term) return id;
  const words = term.split(" ").map((word) => (locale.value === "es" ? (spanishTerms[word] ?? word) : word));
  return `${words.join(" ")} (${id})`;
}

/** `merge_sort` is "Merge sort". A year in a file's name only tells its dialect. */
export function titleOfSample({ name }: Sample): string {
  const stem = name.replace(/_\d+$/, "");
  const english = stem.charAt(0).toUpperCase() + stem.slice(1).replaceAll("_", " ");
  return locale.value === "es" ? (spanishSamples[stem] ?? english) : english;
}

export const extensionOf = (id: LanguageId) => listingOf(id)?.extensions[0] ?? "txt";

/** A first program in a language: for a dialect, its sample. */
export function starterOf(id: LanguageId): string {
  if (isBuiltIn(id)) return BUILT_IN[id].starter.replace("Hello!", t("say.hi"));
  if (id === OWN_DIALECT) return STARTER_PROGRAM;
  return samples.find(({ language }) => language === id)?.source ?? "";
}

export const STARTER_DIALECT = `dialect 1
name mine

tokens
  identifier  name    /[a-z][a-z0-9]*/
  integer     number  /[0-9]+/
  comment     from # to end of line

grammar
  <program> -> <vars> begin <stats> end
  <vars>    -> empty | <var> <vars>
  <var>     -> var identifier = integer  => declare $2 = $4
  <stats>   -> empty | <stat> <stats>
  <stat>    -> print <exp> ;             => output $2
             | set identifier = <exp> ;  => $2 := $4
  <exp>     -> <term> - <exp>            => $1 - $3
             | <term>
  <term>    -> ( <exp> ) | identifier | integer
`;

const STARTER_PROGRAM = "var x = 10\nbegin\n  set x = x - 3 - 2 ;\n  print x ;\nend\n";
