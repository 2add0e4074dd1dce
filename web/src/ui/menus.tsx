/** The menus: examples, projects, sharing and the compiler's options. */
import { useSignal } from "@preact/signals";
import {
  BookOpen,
  Copy,
  Download,
  FileCode,
  FolderOpen,
  Link,
  Languages,
  Puzzle,
  Save,
  Settings2,
  Trash2,
  Upload,
} from "lucide-preact";
import { useRef } from "preact/hooks";
import { BLOCK_EXAMPLES, type BlockExample } from "../blocks/examples";
import { locale, t } from "../i18n";
import { dialectsByCourse, extensionOf, samples, titleOf, titleOfSample } from "../catalogue";
import { BUILT_IN, BUILT_IN_IDS, isBuiltIn, OWN_DIALECT, type LanguageId, type Sample } from "../languages";
import { openStage, secondStage } from "../stages/choice";
import { program } from "../program";
import * as current from "../project/current";
import { allDrafts, type Draft } from "../project/drafts";
import { download, openFile, saveProject } from "../project/files";
import { toFragment, type TextProject } from "../project/format";
import { IconButton, Item, Menu } from "./controls";

const languageTitle = (id: LanguageId) => (id === OWN_DIALECT ? t("language.own") : titleOf(id));

export function LanguageMenu({ chosen }: { chosen: LanguageId }) {
  const option = (id: LanguageId) => <option value={id}>{languageTitle(id)}</option>;
  const courses = dialectsByCourse.value;
  return (
    <select
      aria-label={t("language")}
      value={chosen}
      onChange={({ currentTarget }) => current.chooseLanguage(currentTarget.value)}
    >
      <optgroup label={t("language.builtIn")}>{BUILT_IN_IDS.map(option)}</optgroup>
      {courses.map(([course, dialects]) => (
        <optgroup label={course}>{dialects.map(({ name }) => option(name))}</optgroup>
      ))}
      {option(OWN_DIALECT)}
    </select>
  );
}

function SampleItem({ sample, label }: { sample: Sample; label?: string }) {
  const name = titleOfSample(sample);
  return <Item label={label ?? name} action={() => current.openExample({ kind: "text", ...sample, name })} />;
}

const samplesIn = (id: LanguageId) => samples.filter(({ language }) => language === id);

export function ExamplesMenu() {
  return (
    <Menu icon={BookOpen} label={t("examples")}>
      <div class="examples">
        <section aria-label={t("mode.blocks")}>
          <h2>{t("mode.blocks")}</h2>
          {(Object.keys(BLOCK_EXAMPLES) as BlockExample[]).map((example) => (
            <Item
              label={t(`example.${example}`)}
              action={() => current.openExample(current.blockExample(example))}
            />
          ))}
        </section>
        {BUILT_IN_IDS.map((id) => (
          <section aria-label={BUILT_IN[id].title}>
            <h2>{BUILT_IN[id].title}</h2>
            {samplesIn(id).map((sample) => (
              <SampleItem sample={sample} />
            ))}
          </section>
        ))}
        {dialectsByCourse.value.map(([course, dialects]) => (
          <section class="course" aria-label={course}>
            <h2>{course}</h2>
            {dialects
              .flatMap(({ name }) => samplesIn(name).slice(0, 1))
              .map((sample) => (
                <SampleItem sample={sample} label={titleOf(sample.language)} />
              ))}
          </section>
        ))}
      </div>
    </Menu>
  );
}

export function ProjectsMenu() {
  const picker = useRef<HTMLInputElement>(null);
  const create = (kind: "blocks" | "text") =>
    current.openExample(current.emptyProject(kind, program.value.language));
  const createDialect = () => {
    current.openExample(current.emptyProject("text", OWN_DIALECT));
    openStage.text.value = { tab: "grammar", optimised: false };
  };
  const openPicked = async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (file) await openFile(file);
    input.value = "";
  };
  const downloadCode = () => {
    const { language, source } = program.value;
    download(`${current.project.value.name}.${extensionOf(language)}`, source);
  };
  return (
    <>
      <input
        type="file"
        hidden
        ref={picker}
        onChange={({ currentTarget }) => void openPicked(currentTarget)}
      />
      <Menu icon={FolderOpen} label={t("project")}>
        <Item icon={Puzzle} label={t("project.newBlocks")} action={() => create("blocks")} />
        <Item icon={FileCode} label={t("project.newText")} action={() => create("text")} />
        <Item icon={Languages} label={t("project.newDialect")} action={createDialect} />
        <Item icon={Upload} label={t("project.open")} action={() => picker.current?.click()} />
        <Item icon={Save} label={t("project.save")} action={saveProject} />
        <Item icon={Download} label={t("project.export")} action={downloadCode} />
        <Drafts />
      </Menu>
    </>
  );
}

function Drafts() {
  const read = () => allDrafts().filter(({ untouched }) => !untouched);
  const drafts = useSignal(read());
  const remove = (draft: Draft) => {
    if (confirm(t("project.confirmDelete", draft.project.name))) current.discard(draft);
    drafts.value = read();
  };
  const describe = ({ project, savedAt }: Draft) => {
    const kind = project.kind === "blocks" ? t("mode.blocks") : languageTitle(project.language);
    return `${kind} · ${new Date(savedAt).toLocaleString(locale.value, { dateStyle: "medium", timeStyle: "short" })}`;
  };
  if (drafts.value.length === 0) return null;
  return (
    <section class="drafts" aria-label={t("project.drafts")}>
      <h2>{t("project.drafts")}</h2>
      {drafts.value.map((draft) => (
        <div>
          <button
            class="item"
            aria-current={draft.id === current.draft.value.id}
            onClick={() => current.reopen(draft)}
          >
            {draft.project.name} <small>{describe(draft)}</small>
          </button>
          <IconButton
            icon={Trash2}
            label={t("project.delete", draft.project.name)}
            onClick={() => remove(draft)}
          />
        </div>
      ))}
    </section>
  );
}

export function ShareMenu() {
  return (
    <Menu icon={Link} label={t("share")}>
      <ShareLink />
    </Menu>
  );
}

function ShareLink() {
  const box = useRef<HTMLInputElement>(null);
  const copied = useSignal(false);
  const project = current.project.value;
  const stages = [openStage[project.kind].value, secondStage.value].filter((stage) => stage !== null);
  const link = location.origin + location.pathname + toFragment({ ...project, stages });
  const copy = async () => {
    // Plain HTTP beyond this machine has no clipboard; there the link is left selected.
    box.current?.select();
    if (!isSecureContext) return;
    await navigator.clipboard.writeText(link);
    copied.value = true;
  };
  return (
    <div class="form">
      <p>{t("share.about")}</p>
      <label>
        <input
          ref={box}
          readOnly
          value={link}
          aria-label={t("share.link")}
          onFocus={() => box.current?.select()}
        />
        <button class="primary" onClick={() => void copy()}>
          <Copy /> {t(copied.value ? "share.copied" : "share.copy")}
        </button>
      </label>
    </div>
  );
}

export function OptionsMenu({ project: { language, strict, word, entry } }: { project: TextProject }) {
  return (
    <Menu icon={Settings2} label={t("options")}>
      <div class="form">
        <label>
          <input type="checkbox" checked={strict} onChange={() => current.edit({ strict: !strict })} />
          {t("options.strict")}
        </label>
        {(["wolf", "p4", "virtmach"].includes(language) || !isBuiltIn(language)) && (
          <label>
            {t("options.word")}
            <select
              value={word ?? ""}
              onChange={({ currentTarget }) =>
                current.edit({ word: ([undefined, 16, 32] as const)[currentTarget.selectedIndex] })
              }
            >
              <option value="">{t("options.usual")}</option>
              <option value={16}>16 bits</option>
              <option value={32}>32 bits</option>
            </select>
          </label>
        )}
        {language === "q" && (
          <label>
            {t("options.entry")}
            <input
              value={entry ?? ""}
              placeholder="main"
              onInput={({ currentTarget }) =>
                current.edit({ entry: currentTarget.value.trim() || undefined })
              }
            />
          </label>
        )}
      </div>
    </Menu>
  );
}
