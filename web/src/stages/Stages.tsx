/** The tabs beside the source: what each phase of the compiler makes of it. */
import { computed, signal, useSignal } from "@preact/signals";
import { ChevronRight, FileCode } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { askSoon, emit, type Stage } from "../api";
import { SourceView } from "../editor/SourceView";
import { describeFailure, t } from "../i18n";
import type { LanguageId } from "../languages";
import { program } from "../program";
import { openImported, openings, project } from "../project/current";
import { ProblemList } from "../ui/Problems";
import { FlowGraph } from "./FlowGraph";
import { Listing } from "./Listing";

type Tab = Stage | "code";

const STAGES: Stage[] = ["tokens", "ast", "quads", "cfg", "asm"];
const kind = computed(() => project.value.kind);
const tabFor = { blocks: signal<Tab>("code"), text: signal<Tab>("quads") };
const optimised = signal(false);
/** The assembly on show, if there is any. */
const assembly = signal("");

export function Stages() {
  const tabs: Tab[] = kind.value === "blocks" ? ["code", ...STAGES] : STAGES;
  const tab = tabFor[kind.value].value;
  const canOptimise = ["quads", "cfg", "asm"].includes(tab);
  return (
    <section class="panel stages" aria-label={t("stages")}>
      <Tabs tabs={tabs} chosen={tab} />
      <div class="about">
        <span>{t(`about.${tab}`)}</span>
        {tab === "asm" && assembly.value && (
          <button class="link" onClick={() => openCopy("virtmach", assembly.value)}>
            <FileCode /> {t("stage.openAssembly")}
          </button>
        )}
        {canOptimise && (
          <label>
            <input
              type="checkbox"
              checked={optimised.value}
              onChange={() => (optimised.value = !optimised.value)}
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
        {kind.value === "blocks" && (
          // It holds the breakpoints, so it stays while another tab is shown.
          <div class={tab === "code" ? "layer" : "layer away"}>
            <SourceView editable={false} />
          </div>
        )}
        {tab !== "code" && (
          <StageView key={`${tab} ${openings.value}`} stage={tab} optimise={canOptimise && optimised.value} />
        )}
      </div>
    </section>
  );
}

function Tabs({ tabs, chosen }: { tabs: Tab[]; chosen: Tab }) {
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return;
    const next =
      currentTarget.querySelectorAll("button")[(tabs.indexOf(chosen) + step + tabs.length) % tabs.length];
    next?.focus();
    next?.click();
  };
  return (
    <div class="bar tabs" role="tablist" aria-label={t("stages")} onKeyDown={onKeyDown}>
      {tabs.map((tab, index) => (
        <>
          {index > 0 && <ChevronRight />}
          <button
            role="tab"
            aria-selected={tab === chosen}
            tabIndex={tab === chosen ? 0 : -1}
            onClick={() => (tabFor[kind.value].value = tab)}
          >
            {t(`stage.${tab}`)}
          </button>
        </>
      ))}
    </div>
  );
}

function StageView({ stage, optimise }: { stage: Stage; optimise: boolean }) {
  const answer = useSignal<Awaited<ReturnType<typeof emit>> | null>(null);
  const asked = program.value;
  useEffect(() => {
    const ask = (signal: AbortSignal) => emit(asked, stage, optimise, signal);
    return askSoon(ask, (received) => (answer.value = received));
  }, [asked, stage, optimise]);

  useEffect(() => {
    const rows = stage === "asm" ? answer.value?.reply?.rows : undefined;
    assembly.value = rows?.map(({ text }) => `${text}\n`).join("") ?? "";
  }, [answer.value]);

  if (!answer.value) return null;
  const { reply, failure } = answer.value;
  if (!reply) return <p class="placeholder">{describeFailure(failure)}</p>;
  if (reply.functions.length > 0) return <FlowGraph functions={reply.functions} stepped={!optimise} />;
  if (reply.rows.length > 0)
    return <Listing stage={stage} rows={reply.rows} stepped={stage === "quads" && !optimise} />;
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
