/** The project on the page. Every edit is saved at once, and whatever is opened becomes a draft of its own. */
import { batch, computed, signal } from "@preact/signals";
import * as b from "../blocks/build";
import { BLOCK_EXAMPLES, type BlockExample } from "../blocks/examples";
import { canLoad } from "../blocks/storage";
import { t, type Key } from "../i18n";
import { listingOf, STARTER_DIALECT, starterOf } from "../catalogue";
import { OWN_DIALECT, type LanguageId } from "../languages";
import { openStage, secondStage } from "../stages/choice";
import { attempt } from "../preferences";
import { allDrafts, deleteDraft, newDraft, readDraft, saveDraft, type Draft } from "./drafts";
import { fromData, fromFragment, LINK_PREFIX, withHeader, type Project, type Unreadable } from "./format";

/** Each tab remembers its own draft. */
const TAB_KEY = "qc.current";

export const draft = signal(newDraft(blockExample("countdown"), true));
export const project = computed(() => draft.value.project);
/** Counts the times that the project was replaced rather than edited: the editors reload on each. */
export const openings = signal(0);
export const notice = signal<[text: Key, detail?: string] | null>(null);
/** A few words that show for a moment. */
export const toast = signal<{ text: string; id: number } | null>(null);

export function say(text: string): void {
  toast.value = { text, id: performance.now() };
}

/** Whether the browser refused the last edit. */
let isUnsaved = false;
let hasAskedToPersist = false;

export function restoreProject(): void {
  show(readDraft(attempt(() => sessionStorage.getItem(TAB_KEY)) ?? "") ?? allDrafts()[0] ?? draft.value);
  openLink();
  addEventListener("hashchange", openLink);
  addEventListener("beforeunload", (event) => {
    if (isUnsaved) event.preventDefault();
  });
}

export function edit(changes: Partial<Project>): void {
  const edited = newDraft({ ...project.value, ...changes } as Project, false);
  // Two tabs may show one draft. Whichever edits it second goes on with a copy, so neither loses work.
  const stored = readDraft(draft.value.id);
  const wasEditedElsewhere = !isUnsaved && stored !== undefined && !isSame(stored.project, project.value);
  if (wasEditedElsewhere) say(t("project.copied"));
  keep(wasEditedElsewhere ? edited : { ...edited, id: draft.value.id });
  askToPersist();
}

/** Notes that the project has been saved to a file. */
export function markExported(): void {
  const stored = readDraft(draft.value.id);
  draft.value = { ...draft.value, hasCopy: true };
  if (stored && isSame(stored.project, project.value)) saveDraft(draft.value);
}

function keep(next: Draft): void {
  attempt(() => sessionStorage.setItem(TAB_KEY, next.id));
  draft.value = next;
  isUnsaved = !saveDraft(next);
  if (isUnsaved) notice.value = ["project.unsaved"];
  else if (notice.value?.[0] === "project.unsaved") notice.value = null;
}

/** Without this, a browser may clear its storage: Safari does after a week away. */
function askToPersist(): void {
  if (hasAskedToPersist || !("storage" in navigator)) return;
  hasAskedToPersist = true;
  navigator.storage.persist().catch(() => undefined);
}

/** Reading a project puts its fields in one order, and drops those that are not set. */
function isSame(a: Project, b: Project): boolean {
  const normal = (each: Project) => JSON.stringify(fromData(withHeader(each)));
  return normal(a) === normal(b);
}

function openDraft(next: Draft): void {
  if (isUnsaved && !confirm(t("project.leaveUnsaved"))) return;
  // Another tab may have begun work on it.
  if (readDraft(draft.value.id)?.untouched) deleteDraft(draft.value.id);
  const opened = { ...next, savedAt: Date.now() };
  isUnsaved = !saveDraft(opened) && !opened.untouched;
  notice.value = isUnsaved ? ["project.unsaved"] : null;
  show(opened);
}

/** Reads the draft afresh: another tab may have edited it since it was listed. */
export const reopen = (listed: Draft) => openDraft(readDraft(listed.id) ?? listed);

export const openExample = (example: Project) => openInstead(newDraft(example, true));

function openInstead(next: Draft): void {
  const before = draft.value;
  const isKept = !before.untouched && !isUnsaved && before.id !== next.id;
  openDraft(next);
  if (isKept) say(t("project.kept", before.project.name));
}

/** Opens what came from a file or a link, unless a draft already holds just that. */
export function openImported(imported: Project | Unreadable): void {
  if (typeof imported === "string") {
    notice.value = [imported];
  } else if (imported.kind === "blocks" && !canLoad(imported.blocks)) {
    notice.value = ["project.damaged"];
  } else {
    const { stages: [first, second = null] = [], ...work } = imported;
    const same = allDrafts().find((each) => isSame(each.project, work));
    openInstead(same ?? { ...newDraft(work, false), hasCopy: true });
    if (!first) return;
    openStage[work.kind].value = first;
    secondStage.value = second;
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
  const current = project.value;
  if (current.kind !== "text") return;
  // A dialect of one's own starts from the shipped one in use, if there is one.
  const shipped = language === OWN_DIALECT ? listingOf(current.language)?.file : null;
  if (draft.value.untouched && !shipped) {
    openExample(emptyProject("text", language));
  } else {
    const dialect = current.dialect ?? shipped ?? (language === OWN_DIALECT ? STARTER_DIALECT : undefined);
    edit({ language, dialect, word: undefined, entry: undefined });
  }
  if (language === OWN_DIALECT) openStage.text.value = { tab: "grammar", optimised: false };
}

export function emptyProject(kind: Project["kind"], language: LanguageId = "codecraft"): Project {
  const name = t("project.untitled");
  if (kind === "blocks") return { kind, name, blocks: [b.program()] };
  const dialect = language === OWN_DIALECT ? STARTER_DIALECT : undefined;
  return { kind, name, language, source: starterOf(language), dialect };
}

export function blockExample(example: BlockExample): Project {
  return { kind: "blocks", name: t(`example.${example}`), blocks: BLOCK_EXAMPLES[example]() };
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
