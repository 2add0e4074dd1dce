/** The tabs beside the source: what each phase of the compiler makes of it. */
import { computed, useSignal, type Signal } from "@preact/signals";
import { Columns2, FileCode } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { askSoon, emit, type Answer, type Stage, type StageReply } from "../api";
import { reconnections } from "../connection";
import { SourceView } from "../editor/SourceView";
import { describeFailure, t } from "../i18n";
import type { LanguageId } from "../languages";
import { dialect, grammar, program } from "../program";
import { openImported, openings, project } from "../project/current";
import { IconButton } from "../ui/controls";
import { Panel, WidenButton } from "../ui/Panel";
import { ProblemList } from "../ui/Problems";
import { openStage, secondStage, TABS, type StageChoice, type Tab } from "./choice";
import { FlowGraph } from "./FlowGraph";
import { Listing } from "./Listing";
import { ParseTree } from "./ParseTree";

const kind = computed(() => project.value.kind);
const hasDialect = computed(() => dialect.value !== undefined);
const canOptimise = (tab: Tab) => ["quads", "cfg", "asm", "moon"].includes(tab);

/** The language of a project made from a tab's text. */
const COPIES: Partial<Record<Tab, LanguageId>> = { asm: "virtmach", moon: "moon" };

export function Stages() {
  const first = openStage[kind.value];
  const second = secondStage.value;
  const tabs = TABS.filter(
    (tab) => (tab !== "code" || kind.value === "blocks") && (tab !== "grammar" || hasDialect.value),
  );
  const compare = () => {
    const tab = canOptimise(first.value.tab) ? first.value.tab : "quads";
    secondStage.value = second ? null : { tab, optimised: true };
    if (!second) first.value = { ...first.value, optimised: false };
  };
  return (
    <Panel name="stages" label={t("stages")}>
      <div class="sides">
        <Side tabs={tabs} choice={first.value} onChoose={(choice) => (first.value = choice)}>
          <IconButton
            icon={Columns2}
            label={t("stage.compare")}
            aria-pressed={second !== null}
            onClick={compare}
          />
          <WidenButton panel="stages" />
        </Side>
        {second && (
          <Side
            tabs={tabs.filter((tab) => tab !== "code")}
            choice={second}
            onChoose={(choice) => (secondStage.value = choice)}
          />
        )}
      </div>
    </Panel>
  );
}

interface SideProps {
  tabs: Tab[];
  choice: StageChoice;
  onChoose: (choice: StageChoice) => void;
  /** Buttons for the whole panel. */
  children?: ComponentChildren;
}

function Side({ tabs, choice, onChoose, children }: SideProps) {
  const answer = useSignal<Answer<StageReply> | null>(null);
  const tab = tabs.includes(choice.tab) ? choice.tab : "quads";
  const optimise = canOptimise(tab) && choice.optimised;
  const copyLanguage = COPIES[tab];
  const rows = answer.value?.reply?.rows ?? [];
  return (
    <div class="side">
      <div class="bar">
        <Tabs tabs={tabs} chosen={tab} onChoose={(next) => onChoose({ ...choice, tab: next })} />
        {children}
      </div>
      <div class="about">
        <span>{t(`about.${tab}`)}</span>
        {copyLanguage && rows.length > 0 && (
          <button
            class="link"
            onClick={() => openCopy(copyLanguage, rows.map(({ text }) => `${text}\n`).join(""))}
          >
            <FileCode /> {t("stage.openAssembly")}
          </button>
        )}
        {canOptimise(tab) && (
          <label>
            <input
              type="checkbox"
              checked={optimise}
              onChange={() => onChoose({ tab, optimised: !optimise })}
            />
            {t("stage.optimise")}
          </label>
        )}
        {tab === "code" && (
          <button class="link" onClick={() => openCopy("codecraft", program.value.source)}>
            <FileCode /> {t("project.asText")}
          </button>
        )}
      </div>
      <div class="stage" role="tabpanel" aria-label={t(`stage.${tab}`)}>
        {tabs.includes("code") && (
          // It holds the breakpoints, so it stays while another tab is shown.
          <div class={tab === "code" ? "layer" : "layer away"}>
            <SourceView editable={false} />
          </div>
        )}
        {tab === "grammar" && <Shown tab={tab} answer={grammar.value} optimise={false} />}
        {tab !== "code" && tab !== "grammar" && (
          <StageView key={`${tab} ${openings.value}`} stage={tab} optimise={optimise} answer={answer} />
        )}
      </div>
    </div>
  );
}

function Tabs({ tabs, chosen, onChoose }: { tabs: Tab[]; chosen: Tab; onChoose: (tab: Tab) => void }) {
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next =
      currentTarget.querySelectorAll("button")[(tabs.indexOf(chosen) + step + tabs.length) % tabs.length];
    next?.focus();
    next?.click();
  };
  // The style sheet shows the tabs where they fit, and the menu where they do not.
  return (
    <>
      <select
        class="tab-menu"
        aria-label={t("stage.choose")}
        value={chosen}
        onChange={({ currentTarget }) => onChoose(currentTarget.value as Tab)}
      >
        {tabs.map((tab) => (
          <option value={tab}>{t(`stage.${tab}`)}</option>
        ))}
      </select>
      <div class="tabs" role="tablist" aria-label={t("stages")} onKeyDown={onKeyDown}>
        {tabs.map((tab) => (
          <button
            role="tab"
            aria-selected={tab === chosen}
            tabIndex={tab === chosen ? 0 : -1}
            onClick={() => onChoose(tab)}
          >
            {t(`stage.${tab}`)}
          </button>
        ))}
      </div>
    </>
  );
}

interface StageViewProps {
  stage: Stage;
  optimise: boolean;
  /** Where it keeps what the compiler last said. */
  answer: Signal<Answer<StageReply> | null>;
}

function StageView({ stage, optimise, answer }: StageViewProps) {
  const isAnswered = useSignal(false);
  const asked = program.value;
  useEffect(() => {
    const ask = (signal: AbortSignal) => emit(asked, stage, optimise, signal);
    return askSoon(ask, (received) => {
      answer.value = received;
      isAnswered.value = true;
    });
  }, [asked, stage, optimise, reconnections.value]);
  useEffect(() => () => (answer.value = null), []);
  return isAnswered.value ? <Shown tab={stage} answer={answer.value} optimise={optimise} /> : null;
}

function Shown({
  tab,
  answer,
  optimise,
}: {
  tab: Tab;
  answer: Answer<StageReply> | null;
  optimise: boolean;
}) {
  if (!answer) return null;
  const { reply, failure } = answer;
  if (!reply) return <p class="placeholder">{describeFailure(failure)}</p>;
  if (reply.nodes) return <ParseTree nodes={reply.nodes} />;
  if (reply.functions.length > 0) return <FlowGraph functions={reply.functions} stepped={!optimise} />;
  if (reply.rows.length > 0)
    return <Listing tab={tab} rows={reply.rows} stepped={tab === "quads" && !optimise} />;
  // A dialect's problems are under its own editor.
  if (tab === "grammar") return <p class="placeholder">{t("limit.dialect")}</p>;
  return (
    <div class="scroller blocked">
      {reply.problems.length > 0 && <p>{t("stage.blocked")}</p>}
      <ProblemList problems={reply.problems.slice(0, 1)} />
    </div>
  );
}

function openCopy(language: LanguageId, source: string): void {
  openImported({ kind: "text", name: project.value.name, language, source });
}
