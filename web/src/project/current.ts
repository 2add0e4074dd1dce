/** The project on the page. Every edit is saved at once, and whatever is opened becomes a draft of its own. */
import { batch, computed, signal } from "@preact/signals";
import * as b from "../blocks/build";
import { BLOCK_EXAMPLES, type BlockExample } from "../blocks/examples";
import { canLoad } from "../blocks/storage";
import { t, type Key } from "../i18n";
import { LANGUAGES, type LanguageId } from "../languages";
import { attempt } from "../preferences";
import { allDrafts, deleteDraft, newDraft, readDraft, saveDraft, type Draft } from "./drafts";
import { fromFragment, LINK_PREFIX, type Project, type Unreadable } from "./format";

/** Each tab remembers its own draft. */
const TAB_KEY = "qc.current";

export const draft = signal(newDraft(blockExample("countdown"), true));
export const project = computed(() => draft.value.project);
/** Counts the times that the project was replaced rather than edited: the editors reload on each. */
export const openings = signal(0);
export const notice = signal<Key | null>(null);
/** The name of the work that an example, file or link has just taken the place of. */
export const setAside = signal<string | null>(null);

export function restoreProject(): void {
  show(readDraft(attempt(() => sessionStorage.getItem(TAB_KEY)) ?? "") ?? allDrafts()[0] ?? draft.value);
  openLink();
  addEventListener("hashchange", openLink);
  // Two tabs on one draft follow each other, or the stale one would overwrite the other's work.
  addEventListener("storage", () => {
    const stored = readDraft(draft.value.id);
    if (stored && stored.savedAt !== draft.value.savedAt) show(stored);
  });
  addEventListener("beforeunload", (event) => {
    if (isUnsaved()) event.preventDefault();
  });
}

export function edit(changes: Partial<Project>): void {
  const edited = { ...project.value, ...changes } as Project;
  draft.value = { id: draft.value.id, project: edited, savedAt: Date.now(), untouched: false };
  if (!saveDraft(draft.value)) notice.value = "project.unsaved";
  else if (notice.value === "project.unsaved") notice.value = null;
}

function openDraft(next: Draft): void {
  if (isUnsaved() && !confirm(t("project.leaveUnsaved"))) return;
  if (draft.value.untouched) deleteDraft(draft.value.id);
  const opened = { ...next, savedAt: Date.now() };
  notice.value = saveDraft(opened) || opened.untouched ? null : "project.unsaved";
  show(opened);
}

/** Reads the draft afresh: another tab may have edited it since it was listed. */
export const reopen = (listed: Draft) => openDraft(readDraft(listed.id) ?? listed);

export const openExample = (example: Project) => openInstead(newDraft(example, true));

function openInstead(next: Draft): void {
  const before = draft.value;
  const isKept = !before.untouched && !isUnsaved() && before.id !== next.id;
  openDraft(next);
  setAside.value = isKept ? before.project.name : null;
}

/** Opens what came from a file or a link, unless a draft already holds just that. */
export function openImported(imported: Project | Unreadable): void {
  if (typeof imported === "string") {
    notice.value = imported;
  } else if (imported.kind === "blocks" && !canLoad(imported.blocks)) {
    notice.value = "project.damaged";
  } else {
    const json = JSON.stringify(imported);
    const same = allDrafts().find((each) => JSON.stringify(each.project) === json);
    openInstead(same ?? newDraft(imported, false));
  }
}

export function discard({ id }: Draft): void {
  if (id === draft.value.id) openDraft(newDraft(emptyProject(project.value.kind), true));
  if (id !== draft.value.id) deleteDraft(id);
}

/** Goes back to the latest work of that kind. */
export function switchTo(kind: Project["kind"]): void {
  if (kind === project.value.kind) return;
  const latest = allDrafts().find((each) => each.project.kind === kind);
  const first = kind === "blocks" ? blockExample("countdown") : emptyProject(kind);
  openDraft(latest ?? newDraft(first, true));
}

/** The user's own text stays, to be read as the new language; an example gives way. */
export function chooseLanguage(language: LanguageId): void {
  if (draft.value.untouched) openExample(emptyProject("text", language));
  else edit({ language, word: undefined, entry: undefined });
}

export function emptyProject(kind: Project["kind"], language: LanguageId = "codecraft"): Project {
  const name = t("project.untitled");
  if (kind === "blocks") return { kind, name, blocks: [b.program()] };
  return { kind, name, language, source: LANGUAGES[language].starter };
}

export function blockExample(example: BlockExample): Project {
  return { kind: "blocks", name: t(`example.${example}`), blocks: BLOCK_EXAMPLES[example]() };
}

function isUnsaved(): boolean {
  const { id, savedAt, untouched } = draft.value;
  return !untouched && readDraft(id)?.savedAt !== savedAt;
}

function show(next: Draft): void {
  attempt(() => sessionStorage.setItem(TAB_KEY, next.id));
  batch(() => {
    draft.value = next;
    openings.value++;
  });
}

function openLink(): void {
  if (!location.hash.startsWith(LINK_PREFIX)) return;
  openImported(fromFragment(location.hash));
  // A reload must bring back the draft, not the link again.
  history.replaceState(null, "", location.pathname);
}
