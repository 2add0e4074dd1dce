/** The page's layout: the source on one side; the stages and the console on the other. */
import { Code, Footprints, Moon, Play, Puzzle, Square, Sun, X } from "lucide-preact";
import { BlocksView } from "../blocks/BlocksView";
import { SourceView } from "../editor/SourceView";
import { locale, t, type Locale } from "../i18n";
import { LANGUAGE_IDS, LANGUAGES, type LanguageId } from "../languages";
import { preference } from "../preferences";
import { chooseLanguage, edit, notice, openings, project, setAside, switchTo } from "../project/current";
import { Console } from "../run/Console";
import { Debugger } from "../run/Debugger";
import { canStop, moment, start, stop } from "../run/session";
import { Stages } from "../stages/Stages";
import { Choices, IconButton, Split } from "./controls";
import { ExamplesMenu, OptionsMenu, ProjectsMenu, ShareMenu } from "./menus";
import { HelpMenu } from "./Help";
import { Problems } from "./Problems";

const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
export const theme = preference("theme", ["light", "dark"], prefersDark ? "dark" : "light");

export function App() {
  const current = project.value;
  const isAssembly = current.kind === "text" && current.language === "virtmach";
  const stepping = moment.value && <Debugger />;
  return (
    <>
      <Header />
      {notice.value && (
        <p class="notice" role="alert">
          {t(notice.value)}
          <IconButton icon={X} label={t("close")} onClick={() => (notice.value = null)} />
        </p>
      )}
      {setAside.value !== null && (
        <p class="toast" key={openings.value} onAnimationEnd={() => (setAside.value = null)}>
          {t("project.kept", setAside.value)}
        </p>
      )}
      <main>
        <Split direction="row" initial={57}>
          <Split direction="column" initial={58}>
            <Editor />
            {!isAssembly && stepping}
          </Split>
          <Split direction="column" initial={64}>
            {isAssembly ? (stepping ?? <p class="panel placeholder">{t("machine.about")}</p>) : <Stages />}
            <Console />
          </Split>
        </Split>
      </main>
    </>
  );
}

function Header() {
  const other = theme.value === "dark" ? "light" : "dark";
  return (
    <header class="top">
      <h1>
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
      <select
        aria-label={t("locale")}
        value={locale.value}
        onChange={({ currentTarget }) => (locale.value = currentTarget.value as Locale)}
      >
        <option value="en">English</option>
        <option value="es">Español</option>
      </select>
      <IconButton
        icon={other === "dark" ? Moon : Sun}
        label={t(`theme.${other}`)}
        onClick={() => (theme.value = other)}
      />
    </header>
  );
}

function Editor() {
  const current = project.value;
  return (
    <section class="panel editor">
      <header class="bar">
        <input
          class="name"
          aria-label={t("project.name")}
          value={current.name}
          maxLength={80}
          onInput={({ currentTarget }) => edit({ name: currentTarget.value })}
        />
        {current.kind === "text" && (
          <>
            <select
              aria-label={t("language")}
              value={current.language}
              onChange={({ currentTarget }) => chooseLanguage(currentTarget.value as LanguageId)}
            >
              {LANGUAGE_IDS.map((id) => (
                <option value={id}>{LANGUAGES[id].title}</option>
              ))}
            </select>
            <OptionsMenu project={current} />
          </>
        )}
      </header>
      <div class="stage">
        <BlocksView hidden={current.kind !== "blocks"} />
        {current.kind === "text" && <SourceView editable />}
      </div>
      <Problems />
    </section>
  );
}
