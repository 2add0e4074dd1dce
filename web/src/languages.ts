/** What the page knows of each language: enough to name it, colour it and start a program in it. */

export const LANGUAGE_IDS = ["codecraft", "wolf", "p4", "q", "comp422", "virtmach"] as const;
export type LanguageId = (typeof LANGUAGE_IDS)[number];

export interface Sample {
  language: LanguageId;
  name: string;
  source: string;
}

export interface Language {
  title: string;
  extensions: [string, ...string[]];
  keywords: string;
  types: string;
  lineComment?: string;
  blockComment?: [open: string, close: string];
  starter: string;
}

export const LANGUAGES: Record<LanguageId, Language> = {
  codecraft: {
    title: "Codecraft",
    extensions: ["craft"],
    keywords: "craft var function return if else while break continue input output outputln and or",
    types: "void int float char bool string",
    lineComment: "#",
    starter: 'craft {\n  outputln("Hello!")\n}\n',
  },
  wolf: {
    title: "Wolf",
    extensions: ["wolf"],
    keywords: "begin end do while label return input output program warp if then pick declare assign func",
    types: "whole",
    blockComment: ["#", "#"],
    starter: "whole side := 7 ;\nprogram\nbegin\n  output side * side ;\nend\n",
  },
  p4: {
    title: "P4",
    extensions: ["p4", "input1"],
    keywords: "Begin End Loop Return Read Output Program IFF Then Let",
    types: "INT Void",
    lineComment: "\\",
    starter: "INT Side 7\nBegin\n  Output [ Side * Side ] :\nEnd\n",
  },
  q: {
    title: "Q",
    extensions: ["q"],
    keywords: "function vars do return end and or not neg set if else",
    types: "byte short long bool",
    lineComment: "==",
    starter: "function main : long\n  vars side : long\n  do set side 7\n  return * side side\nend\n",
  },
  comp422: {
    title: "COMP 422",
    extensions: ["src"],
    keywords: "class program if then else for get put return and or not",
    types: "int float",
    lineComment: "//",
    blockComment: ["/*", "*/"],
    starter: "program {\n  int side;\n  side = 7;\n  put(side * side);\n};\n",
  },
  virtmach: {
    title: "VirtMach",
    extensions: ["asm"],
    keywords:
      "ADD SUB MULT DIV LOAD STORE COPY READ WRITE PUSH POP STACKR STACKW " +
      "BR BRNEG BRZNEG BRPOS BRZPOS BRZERO NOOP STOP",
    types: "",
    starter: "LOAD Side\nMULT Side\nSTORE Area\nWRITE Area\nSTOP\nSide 7\nArea 0\n",
  },
};

export function languageOfFile(name: string): LanguageId | undefined {
  const extension = name.slice(name.lastIndexOf(".") + 1).toLowerCase();
  return LANGUAGE_IDS.find((id) => LANGUAGES[id].extensions.includes(extension));
}
