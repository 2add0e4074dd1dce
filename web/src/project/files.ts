/** Projects and source code, to and from the user's own disk. */
import { detect } from "../api";
import { OWN_DIALECT, type LanguageId } from "../languages";
import { attempt } from "../preferences";
import { program } from "../program";
import { draft, markExported, notice, openImported } from "./current";
import { warnOfSeveral } from "./detection";
import { fromData, fromJson, LARGEST_PROJECT, withHeader, type TextProject } from "./format";

/** Opens a project, a dialect, or a program in whichever language it is in. */
export async function openFile(file: File): Promise<void> {
  if (file.size > LARGEST_PROJECT) {
    openImported("project.tooLarge");
    return;
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  const name = file.name.replace(/\.[^.]*$/, "");
  const open = (fields: Omit<TextProject, "kind" | "name">) =>
    openImported(fromData(withHeader({ kind: "text", name, ...fields })));

  if (/\.json$/i.test(file.name) || /^\s*\{\s*"/.test(text)) {
    openImported(fromJson(text));
  } else if (text.includes("\0") || /^(%PDF-|\{\\rtf)/.test(text)) {
    notice.value = ["project.notText"];
  } else if (/^(\s*#.*[\r\n])*\s*dialect\s+\d/.test(text)) {
    open({ language: OWN_DIALECT, dialect: text, source: "" });
  } else {
    const candidates = (await detect(file.name, text)).reply?.candidates ?? [];
    open({
      language: chooseAmong(candidates),
      source: text,
      dialect: candidates.length > 0 ? undefined : program.peek().dialect,
    });
    if (candidates.length > 1) warnOfSeveral(candidates);
    if (candidates.length === 0) notice.value = ["language.unknown"];
  }
}

/** The language in use, unless the file is known to be in another. */
function chooseAmong(candidates: LanguageId[]): LanguageId {
  const { language } = program.peek();
  return candidates.includes(language) ? language : (candidates[0] ?? language);
}

/** UTF-8, UTF-16 or Windows-1252, as the command line reads them. */
function decode(bytes: Uint8Array): string {
  const mark = bytes.slice(0, 2).join();
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[mark] ?? "utf-8";
  const strictly = () => new TextDecoder(encoding, { fatal: true }).decode(bytes);
  return attempt(strictly) ?? new TextDecoder("windows-1252").decode(bytes);
}

export function saveProject(): void {
  const { project } = draft.value;
  download(`${project.name}.qc.json`, `${JSON.stringify(withHeader(project))}\n`);
  markExported();
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
