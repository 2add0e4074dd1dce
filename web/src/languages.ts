/** What the page knows of the built-in languages: enough to name one, colour it and start a program in it. */

/** A built-in language, a dialect that qc ships, or `OWN_DIALECT`. */
export type LanguageId = string;
export type BuiltIn = "codecraft" | "wolf" | "p4" | "q" | "comp422" | "virtmach" | "moon";

/** The language of a project that carries its own dialect file. */
export const OWN_DIALECT = "dialect";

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

export const BUILT_IN: Record<BuiltIn, Language> = {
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
  moon: {
    title: "Moon",
    extensions: ["moon", "m"],
    keywords:
      "lw lb sw sb add sub mul div mod and or not ceq cne clt cle cgt cge addi subi muli divi modi andi ori " +
      "ceqi cnei clti clei cgti cgei sl sr getc putc bz bnz j jr jl jlr nop hlt",
    types: "entry align org dw db res",
    lineComment: "%",
    starter:
      "        entry\n        addi r1, r0, 6\n        addi r1, r1, 49   % the digit 7\n        putc r1\n        hlt\n",
  },
};

export const BUILT_IN_IDS = Object.keys(BUILT_IN) as BuiltIn[];

export const isBuiltIn = (id: LanguageId): id is BuiltIn => Object.hasOwn(BUILT_IN, id);

/** Whether it is a machine's own language, which has no stages. */
export const isAssembly = (id: LanguageId): boolean => id === "virtmach" || id === "moon";
