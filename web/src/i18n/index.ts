import type { Failure, Problem } from "../api";
import { preference } from "../preferences";
import { english } from "./english";
import { spanish } from "./spanish";

export type Key = keyof typeof english;
export type Locale = "en" | "es";

const prefersSpanish = "navigator" in globalThis && navigator.language.startsWith("es");
export const locale = preference<Locale>("locale", ["en", "es"], prefersSpanish ? "es" : "en");

/** The text for a key, with `detail` in place of its `{}`. */
export function t(key: Key, detail: string | number = ""): string {
  const text = { en: english, es: spanish }[locale.value][key];
  return text.replace("{}", () => detail.toLocaleString(locale.value));
}

export function describeFailure(failure: Failure): string {
  if (failure === "offline") return t(document.documentElement.dataset.site ? "offline.site" : "offline");
  return failure.limit === "request" ? failure.message : t(`limit.${failure.limit}`, failure.amount);
}

export function describeProblem(problem: Problem): [headline: string, ...string[]] {
  const { message, labels, help, calls } = problem;
  const [fault, ...context] = labels;
  const elsewhere = context.map(({ line, text }) => text && `${t("problems.line", line)}: ${text}`);
  const details = [fault?.text, ...elsewhere, help, ...calls.map(describeCall)].flatMap((text) => text || []);
  return [message, ...details];
}

export function describeInPlainText(problem: Problem): string {
  return describeProblem(problem)
    .join("\n")
    .replace(/`([^`]+)`/g, "“$1”");
}

function describeCall({ function: name, line, times }: Problem["calls"][number]): string {
  if (!name) return t("debug.more", times);
  const place = line > 0 ? t("problems.calledAt", line) : "";
  return t("problems.call", name) + place + (times > 1 ? ` (×${times.toLocaleString(locale.value)})` : "");
}
