/** The editor of a dialect file, with its errors and conflicts beneath. */
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { effect } from "@preact/signals";
import { Download } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../i18n";
import { dialect, grammar } from "../program";
import { openings, project } from "../project/current";
import { download } from "../project/files";
import { IconButton } from "../ui/controls";
import { Panel, WidenButton } from "../ui/Panel";
import { ProblemStrip } from "../ui/Problems";
import { configure, editableState, underline } from "./editing";
import type { Words } from "./highlighting";

const WORDS: Words = {
  keywords: "dialect extends tokens rules precedence grammar hints open checks empty",
  types: "",
  isGrammar: true,
};

/** A handout has only the rules, so pasting it over everything also writes the lines that must come first. */
const addHeader = EditorState.transactionFilter.of((edit) => {
  if (!edit.isUserEvent("input.paste")) return edit;
  const text = edit.newDoc.toString();
  if (/^[ \t]*(dialect[ \t]+\d+|grammar)[ \t]*$/m.test(text)) return edit;
  return [edit, { changes: { from: 0, insert: "dialect 1\n\ngrammar\n" }, sequential: true }];
});

export function DialectPanel() {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>();
  useLayoutEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      state: editableState("dialect", dialect.peek() ?? "", [lineNumbers(), addHeader]),
    });
    editor.current = view;
    const disposers = [
      effect(() => configure(view, WORDS, "dialect")),
      effect(() => underline(view, grammar.value?.reply?.problems ?? [])),
    ];
    return () => {
      for (const dispose of disposers) dispose();
      view.destroy();
    };
  }, [openings.value]);

  const goToLine = (line: number) => {
    const view = editor.current;
    if (!view || line < 1 || line > view.state.doc.lines) return;
    view.dispatch({ selection: { anchor: view.state.doc.line(line).from }, scrollIntoView: true });
    view.focus();
  };
  const save = () => download(`${project.value.name}.dialect`, dialect.value ?? "");
  return (
    <Panel name="dialect" label={t("dialect")}>
      <div class="bar">
        <h2>{t("dialect")}</h2>
        <span class="gap" />
        <IconButton icon={Download} label={t("dialect.download")} onClick={save} />
        <WidenButton panel="dialect" />
      </div>
      <div class="stage">
        <div class="code" ref={parent} />
      </div>
      <ProblemStrip
        label={t("dialect.problems")}
        problems={grammar.value?.reply?.problems ?? []}
        failure={grammar.value?.failure}
        isBusy={!grammar.value}
        onChoose={goToLine}
      />
    </Panel>
  );
}
