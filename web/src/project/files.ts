/** Projects and source code, to and from the user's own disk. */
import { languageOfFile } from "../languages";
import { attempt } from "../preferences";
import { fromData, fromJson, LARGEST_PROJECT, withHeader, type Project, type Unreadable } from "./format";

export async function readFile(file: File): Promise<Project | Unreadable> {
  if (file.size > LARGEST_PROJECT) return "project.tooLarge";
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  const language = languageOfFile(file.name);
  if (!language) return fromJson(text);
  const name = file.name.replace(/\.[^.]*$/, "");
  return fromData(withHeader({ kind: "text", name, language, source: text }));
}

/** UTF-8, UTF-16 or Windows-1252, as the command line reads them. */
function decode(bytes: Uint8Array): string {
  const mark = bytes.slice(0, 2).join();
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[mark] ?? "utf-8";
  const strictly = () => new TextDecoder(encoding, { fatal: true }).decode(bytes);
  return attempt(strictly) ?? new TextDecoder("windows-1252").decode(bytes);
}

export function saveProject(project: Project): void {
  download(`${project.name}.qc.json`, `${JSON.stringify(withHeader(project))}\n`);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
