/** Colours, indentation and completion, from the word lists in languages.ts. */
import { completeAnyWord, completeFromList } from "@codemirror/autocomplete";
import { StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import type { Language } from "../languages";

export type Words = Pick<Language, "keywords" | "types" | "lineComment" | "blockComment"> & {
  /** Whether it is a grammar, where `<exp>` is one name and a quotation mark may stand alone. */
  isGrammar?: boolean;
};

interface State {
  inComment: boolean;
  depth: number;
}

const OPENS = /^(\{|[Bb]egin)$/;
const CLOSES = /^\s*(\}|[Ee]nd\b)/;

export function highlighting(words: Words): Extension {
  const { keywords, types, lineComment, blockComment } = words;
  const styles = new Map([
    ...keywords.split(" ").map((word) => [word, "keyword"] as const),
    ...types.split(" ").map((word) => [word, "typeName"] as const),
    ...["true", "false"].map((word) => [word, "bool"] as const),
  ]);
  const language = StreamLanguage.define<State>({
    startState: () => ({ inComment: false, depth: 0 }),
    token(stream, state) {
      if (skipComment(stream, state, words)) return "comment";
      return (words.isGrammar && grammarToken(stream)) || token(stream, state, styles);
    },
    indent: ({ depth }, after, { unit }) => Math.max(0, depth - (CLOSES.test(after) ? 1 : 0)) * unit,
    languageData: {
      commentTokens: {
        line: lineComment,
        block: blockComment && { open: blockComment[0], close: blockComment[1] },
      },
      indentOnInput: /^\s*(\}|[Ee]nd)$/,
      autocomplete: completeFromList([...styles.keys()].filter(Boolean)),
    },
  });
  return [
    language,
    language.data.of({ autocomplete: completeAnyWord }),
    syntaxHighlighting(classHighlighter),
  ];
}

function skipComment(stream: StringStream, state: State, { lineComment, blockComment }: Words): boolean {
  if (blockComment && (state.inComment || stream.match(blockComment[0]))) {
    state.inComment = !(stream.skipTo(blockComment[1]) && stream.match(blockComment[1]));
    if (state.inComment) stream.skipToEnd();
    return true;
  }
  if (!lineComment || !stream.match(lineComment)) return false;
  stream.skipToEnd();
  return true;
}

function grammarToken(stream: StringStream): string | null {
  if (stream.sol() && stream.match(/^\s*#.*/)) return "comment";
  if (stream.match(/^<[\w-]+>/)) return "typeName";
  if (stream.match(/^\$\d+/)) return "number";
  if (stream.match(/^("[^"]*"|\/[^\s/]\S*\/)/)) return "string";
  return stream.match(/^["']/) ? "operator" : null;
}

function token(stream: StringStream, state: State, styles: Map<string, string>): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/)) return "string";
  if (stream.match(/^\d+(\.\d+)?(e[+-]?\d+)?/i)) return "number";
  const isWord = stream.match(/^[\p{Letter}_][\p{Letter}\w]*/u);
  if (!isWord) stream.next();
  const text = stream.current();
  if (OPENS.test(text)) state.depth++;
  if (CLOSES.test(text)) state.depth = Math.max(0, state.depth - 1);
  return isWord ? (styles.get(text) ?? null) : "operator";
}
