/** Drafts in the browser's storage. Each has its own key, so saving one can never harm another. */
import * as v from "valibot";
import { attempt } from "../preferences";
import { fromData, withHeader, type Project } from "./format";

export interface Draft {
  id: string;
  project: Project;
  savedAt: number;
  /** An example or empty project that nobody has changed, and so is not worth keeping. */
  untouched: boolean;
  /** Whether a file or a link holds it too, so that it would outlive the browser's storage. */
  hasCopy?: boolean;
}

const PREFIX = "qc.draft.";
const Stored = v.object({
  project: v.unknown(),
  savedAt: v.number(),
  untouched: v.boolean(),
  hasCopy: v.optional(v.boolean()),
});
const BREAKPOINTS_PREFIX = "qc.breakpoints.";
const Lines = v.array(v.pipe(v.number(), v.integer(), v.minValue(1)));

export function newDraft(project: Project, untouched: boolean): Draft {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  return { id, project, savedAt: Date.now(), untouched };
}

/** Whether the browser took it. */
export function saveDraft({ id, project, ...rest }: Draft): boolean {
  const save = () => {
    localStorage.setItem(PREFIX + id, JSON.stringify({ ...rest, project: withHeader(project) }));
    return true;
  };
  return attempt(save) ?? false;
}

export function readDraft(id: string): Draft | undefined {
  const stored = attempt(() => v.parse(Stored, JSON.parse(localStorage.getItem(PREFIX + id) ?? "")));
  const project = fromData(stored?.project);
  return stored && typeof project !== "string" ? { ...stored, id, project } : undefined;
}

export function deleteDraft(id: string): void {
  attempt(() => localStorage.removeItem(PREFIX + id));
  attempt(() => localStorage.removeItem(BREAKPOINTS_PREFIX + id));
}

/** They have a key of their own, so that setting one in a tab leaves another tab's text alone. */
export function saveBreakpoints(draft: Draft, lines: number[]): void {
  if (!readDraft(draft.id)) saveDraft(draft);
  attempt(() => localStorage.setItem(BREAKPOINTS_PREFIX + draft.id, JSON.stringify(lines)));
}

export function readBreakpoints(id: string): number[] {
  return attempt(() => v.parse(Lines, JSON.parse(localStorage.getItem(BREAKPOINTS_PREFIX + id) ?? ""))) ?? [];
}

/** Newest first. */
export function allDrafts(): Draft[] {
  return (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => readDraft(key.slice(PREFIX.length)) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}
