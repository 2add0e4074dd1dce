/** The page's layout: the source on one side; the stages and the console on the other. */
import { Code, Footprints, Play, Puzzle, Square, X } from "lucide-preact";
import { BlocksView } from "../blocks/BlocksView";
import { ChallengeCard, ChallengesMenu } from "../challenges/views";
import { DialectPanel } from "../editor/DialectPanel";
import { SourceView } from "../editor/SourceView";
import { t } from "../i18n";
import { isAssembly } from "../languages";
import { isUpdateReady } from "../offline";
import { dialect, program } from "../program";
import { draft, edit, notice, project, switchTo, toast } from "../project/current";
import { saveProject } from "../project/files";
import { Console } from "../run/Console";
import { Debugger } from "../run/Debugger";
import { canStop, moment, start, stop } from "../run/session";
import { secondStage } from "../stages/choice";
import { Stages } from "../stages/Stages";
import { Choices, IconButton, Split } from "./controls";
import { HelpMenu } from "./Help";
import { ExamplesMenu, LanguageMenu, OptionsMenu, ProjectsMenu, ShareMenu } from "./menus";
import { Panel, WidenButton } from "./Panel";
import { Problems } from "./Problems";
import { UndoButtons } from "./UndoButtons";
import { ViewMenu } from "./ViewMenu";

export function App() {
  const hasStages = !isAssembly(program.value.language);
  const hasDialect = dialect.value !== undefined;
  const isComparing = hasStages && secondStage.value !== null;
  const stepping = moment.value && <Debugger />;
  return (
    <>
      <Header />
      <Notices />
      <main class={hasDialect ? "with-dialect" : ""}>
        {hasDialect && <DialectPanel />}
        <Split direction="row" initial={isComparing ? 38 : 52}>
          <Split direction="column" initial={55}>
            <Editor />
            {hasStages && stepping}
          </Split>
          <Split direction="column" initial={64}>
            {hasStages ? <Stages /> : (stepping ?? <p class="panel placeholder">{t("machine.about")}</p>)}
            <Console />
          </Split>
        </Split>
      </main>
    </>
  );
}

function Notices() {
  return (
    <>
      {notice.value && (
        <p class="notice" role="alert">
          {t(...notice.value)}
          <IconButton icon={X} label={t("close")} onClick={() => (notice.value = null)} />
        </p>
      )}
      {isUpdateReady.value && (
        <p class="notice" role="status">
          {t("update.ready")}
          <button onClick={() => location.reload()}>{t("update.reload")}</button>
        </p>
      )}
      {toast.value && (
        <p class="toast" role="status" key={toast.value.id} onAnimationEnd={() => (toast.value = null)}>
          {toast.value.text}
        </p>
      )}
    </>
  );
}

function Header() {
  return (
    <header class="top">
      <h1 aria-label="qc">
        <img src="icon.svg" alt="" /> <span class="roomy">qc</span>
      </h1>
      <Choices
        label={t("mode")}
        options={[
          ["blocks", [<Puzzle />, t("mode.blocks")]],
          ["text", [<Code />, t("mode.text")]],
        ]}
        chosen={project.value.kind}
        onChoose={switchTo}
      />
      <nav>
        <ChallengesMenu />
        <ExamplesMenu />
        <ProjectsMenu />
        <ShareMenu />
        <HelpMenu />
      </nav>
      <div class="actions">
        <button class="run" title="Ctrl+Enter" onClick={() => start(false)}>
          <Play /> {t("run")}
        </button>
        <button aria-label={t("run.debug")} title="F10" onClick={() => start(true)}>
          <Footprints /> <span class="wide">{t("run.debug")}</span>
        </button>
        <button
          class="stop"
          aria-label={t("run.stop")}
          title="Ctrl+."
          aria-disabled={!canStop.value}
          onClick={stop}
        >
          <Square /> <span class="roomy">{t("run.stop")}</span>
        </button>
      </div>
      <ViewMenu />
    </header>
  );
}

function Editor() {
  const current = project.value;
  return (
    <Panel name="editor" label={t("program")}>
      <div class="bar">
        <input
          class="name"
          aria-label={t("project.name")}
          value={current.name}
          maxLength={80}
          onInput={({ currentTarget }) => edit({ name: currentTarget.value })}
        />
        {current.kind === "text" && (
          <>
            <LanguageMenu chosen={current.language} />
            <OptionsMenu project={current} />
          </>
        )}
        <UndoButtons />
        <WidenButton panel="editor" />
      </div>
      {current.kind === "blocks" && current.challenge && (
        <ChallengeCard key={current.challenge} id={current.challenge} />
      )}
      <div class="stage">
        <BlocksView hidden={current.kind !== "blocks"} />
        {current.kind === "text" && <SourceView editable />}
      </div>
      <Problems />
      {!draft.value.untouched && !draft.value.hasCopy && (
        <small class="hint unsaved">
          {t("project.onlyHere")}
          <button class="link" onClick={saveProject}>
            {t("project.keepCopy")}
          </button>
        </small>
      )}
    </Panel>
  );
}
