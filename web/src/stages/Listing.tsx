/** A stage as rows of text. CodeMirror draws only the rows in view, so a long listing stays quick. */
import { standardKeymap } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { effect } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Tab } from "./choice";
import type { Row } from "../api";
import { highlighting, type Words } from "../editor/highlighting";
import { chosenMarker, currentMarker, onCursorLines } from "../editor/marks";
import { t } from "../i18n";
import { BUILT_IN } from "../languages";
import { chooseLine, chosenLines, isChosen } from "../program";
import { currentLine, snapshot } from "../run/session";

const WORDS: Partial<Record<Tab, Words>> = {
  tokens: { keywords: "keyword", types: "identifier" },
  ast: {
    keywords: "program function class declare assign if while for return call",
    types: "name variable parameter",
  },
  symbols: { keywords: "program block class function method", types: "variable parameter field label" },
  quads: {
    keywords: "GOTO GOTOF GOTOT VER ERA PARAM GOSUB RETURN ENDPROC",
    types: "global function program param local",
    lineComment: ";",
  },
  asm: BUILT_IN.virtmach,
  moon: BUILT_IN.moon,
  grammar: { keywords: "FIRST FOLLOW", types: "", isGrammar: true },
};

const indentation = new MatchDecorator({ regexp: /^ +/g, decoration: Decoration.mark({ class: "guides" }) });
const indentGuides = ViewPlugin.define(
  (view) => ({
    marks: indentation.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = indentation.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** Whether a row is the quadruple that a stepped run does next. Those rows start with their number. */
export const isNextQuadruple = ({ text }: Row) =>
  currentLine.value > 0 && parseInt(text) === snapshot.value?.number;

interface Props {
  tab: Tab;
  rows: Row[];
  /** Whether these are the very quadruples that a stepped run executes. */
  stepped: boolean;
}

export function Listing({ tab, rows, stepped }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const label = t(`stage.${tab}`);
  useLayoutEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: rows.map(({ text }) => text).join("\n"),
      extensions: [
        EditorState.readOnly.of(true),
        EditorState.lineSeparator.of("\n"),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        keymap.of(standardKeymap),
        highlighting(WORDS[tab] ?? { keywords: "", types: "" }),
        // These name their lines themselves, or have none.
        ["tokens", "quads", "grammar", "symbols"].includes(tab)
          ? []
          : lineNumbers({ formatNumber: (number) => sourceLineLabel(rows, number) }),
        tab === "ast" ? indentGuides : [],
        chosenMarker.extension,
        currentMarker.extension,
        onCursorLines((first) => chooseLine(rows[first - 1]?.line ?? 0, "listing")),
      ],
    });
    const where = (test: (row: Row) => boolean) =>
      rows.flatMap((row, index) => (test(row) ? [index + 1] : []));
    const disposers = [
      effect(() => {
        const choice = chosenLines.value;
        const lit = where(({ line }) => isChosen(line, choice));
        chosenMarker.mark(view, lit, choice?.origin !== "listing");
      }),
      effect(() => {
        const fromCurrentLine = ({ line }: Row) => line > 0 && line === currentLine.value;
        currentMarker.mark(view, where(stepped ? isNextQuadruple : fromCurrentLine), true);
      }),
    ];
    return () => {
      for (const dispose of disposers) dispose();
      view.destroy();
    };
  }, [tab, rows, stepped, label]);
  return <div class="code listing" ref={parent} />;
}

/** The margin names the source line, where it changes. */
function sourceLineLabel(rows: Row[], number: number): string {
  const line = rows[number - 1]?.line;
  return line && line !== rows[number - 2]?.line ? String(line) : "";
}
