/** The menus: examples, projects, sharing and the compiler's options. */
import { useSignal } from "@preact/signals";
import {
  BookOpen,
  Copy,
  Download,
  FileCode,
  FolderOpen,
  Link,
  Puzzle,
  Save,
  Settings2,
  Trash2,
  Upload,
} from "lucide-preact";
import type { LucideIcon } from "lucide-preact";
import { useRef } from "preact/hooks";
import { BLOCK_EXAMPLES, type BlockExample } from "../blocks/examples";
import { locale, t } from "../i18n";
import { LANGUAGE_IDS, LANGUAGES, type Sample } from "../languages";
import { program } from "../program";
import * as current from "../project/current";
import { allDrafts, type Draft } from "../project/drafts";
import { download, readFile, saveProject } from "../project/files";
import { toFragment, type TextProject } from "../project/format";
import { IconButton, Menu } from "./controls";

/** The files in samples/, put here by bundle.ts. */
declare const SAMPLES: Sample[];
const samples = SAMPLES;

function Item({ icon: Icon, label, action }: { icon?: LucideIcon; label: string; action: () => void }) {
  return (
    <button class="item" onClick={action}>
      {Icon && <Icon />} {label}
    </button>
  );
}

export function ExamplesMenu() {
  const title = (name: string) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
  return (
    <Menu icon={BookOpen} label={t("examples")}>
      <div class="examples">
        <section aria-label={t("mode.blocks")}>
          <h3>{t("mode.blocks")}</h3>
          {(Object.keys(BLOCK_EXAMPLES) as BlockExample[]).map((example) => (
            <Item
              label={t(`example.${example}`)}
              action={() => current.openExample(current.blockExample(example))}
            />
          ))}
        </section>
        {LANGUAGE_IDS.map((id) => (
          <section aria-label={LANGUAGES[id].title}>
            <h3>{LANGUAGES[id].title}</h3>
            {samples
              .filter(({ language }) => language === id)
              .map((sample) => ({ kind: "text" as const, ...sample, name: title(sample.name) }))
              .map((example) => (
                <Item label={example.name} action={() => current.openExample(example)} />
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
  const openPicked = async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (file) current.openImported(await readFile(file));
    input.value = "";
  };
  const downloadCode = () => {
    const { language, source } = program.value;
    download(`${current.project.value.name}.${LANGUAGES[language].extensions[0]}`, source);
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
        <Item icon={Upload} label={t("project.open")} action={() => picker.current?.click()} />
        <Item icon={Save} label={t("project.save")} action={() => saveProject(current.project.value)} />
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
    const kind = project.kind === "blocks" ? t("mode.blocks") : LANGUAGES[project.language].title;
    return `${kind} · ${new Date(savedAt).toLocaleString(locale.value, { dateStyle: "medium", timeStyle: "short" })}`;
  };
  if (drafts.value.length === 0) return null;
  return (
    <section class="drafts" aria-label={t("project.drafts")}>
      <h3>{t("project.drafts")}</h3>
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
  const link = location.origin + location.pathname + toFragment(current.project.value);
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
        {["wolf", "p4", "virtmach"].includes(language) && (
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
