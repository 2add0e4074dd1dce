/** Finds the language of a pasted program or an opened file, as the command line does. */
import { check, detect } from "../api";
import { titleOf } from "../catalogue";
import { t } from "../i18n";
import { OWN_DIALECT } from "../languages";
import { program } from "../program";
import { edit, notice, say } from "./current";

/** A program that is right in the chosen language stays in it: two terms may share a syntax. */
export async function followPastedLanguage(): Promise<void> {
  const pasted = program.peek();
  if (pasted.language === OWN_DIALECT) return;
  const findings = await check(pasted);
  if (!findings.reply?.problems.some(({ severity }) => severity === "error")) return;

  const { reply } = await detect("", pasted.source);
  if (!reply || program.peek() !== pasted || reply.candidates.includes(pasted.language)) return;
  const [language, ...others] = reply.candidates;
  if (language === undefined) return;
  if (others.length > 0) {
    warnOfSeveral(reply.candidates);
  } else {
    edit({ language, word: undefined, entry: undefined });
    say(t("language.detected", titleOf(language)));
  }
}

export function warnOfSeveral(candidates: string[]): void {
  notice.value = ["language.several", candidates.join(", ")];
}
