/** A project as a file, a link and a draft: the same versioned JSON in all three. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import * as v from "valibot";
import type { State } from "../blocks/build";
import { CHALLENGE_IDS } from "../challenges/challenges";
import { TABS } from "../stages/choice";
import { attempt } from "../preferences";

/** Version 2 only adds fields, languages and blocks, so version 1 is read as it is. */
const HEADER = { format: "qc-project", version: 2 } as const;
export const LARGEST_PROJECT = 2 << 20;
export const LINK_PREFIX = "#project=";

const Header = v.object({ format: v.literal(HEADER.format), version: v.number() });

// The editor and the compiler must count offsets in the same text.
const Text = v.pipe(
  v.string(),
  v.transform((text) => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n")),
);
const Stage = v.object({ tab: v.picklist(TABS), optimised: v.boolean() });
const COMMON = {
  name: v.string(),
  /** What is typed for the program before the user is asked. */
  input: v.optional(Text),
  /** In a link: the stage that is open, and the one beside it. */
  stages: v.optional(v.array(Stage)),
};
const Project = v.variant("kind", [
  v.object({
    kind: v.literal("blocks"),
    ...COMMON,
    blocks: v.custom<State[]>(Array.isArray),
    challenge: v.optional(v.picklist(CHALLENGE_IDS)),
  }),
  v.object({
    kind: v.literal("text"),
    ...COMMON,
    language: v.pipe(v.string(), v.regex(/^[\w-]{1,64}$/)),
    source: Text,
    dialect: v.optional(Text),
    strict: v.optional(v.boolean()),
    word: v.optional(v.picklist([16, 32])),
    entry: v.optional(v.string()),
  }),
]);

export type Project = v.InferOutput<typeof Project>;
export type TextProject = Extract<Project, { kind: "text" }>;
export type Unreadable = "project.damaged" | "project.newer" | "project.tooLarge";

export const withHeader = (project: Project) => ({ ...HEADER, ...project });

export function fromData(data: unknown): Project | Unreadable {
  if (!v.is(Header, data)) return "project.damaged";
  if (data.version > HEADER.version) return "project.newer";
  const { success, output } = v.safeParse(Project, data);
  return success ? output : "project.damaged";
}

export const fromJson = (json: string) => fromData(attempt((): unknown => JSON.parse(json)));

/** The part of a link after `#`, which browsers never send to a server. */
export function toFragment(project: Project): string {
  const bytes = deflateSync(strToU8(JSON.stringify(withHeader(project))));
  const base64 = btoa(strFromU8(bytes, true));
  return LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function fromFragment(fragment: string): Project | Unreadable {
  const base64 = fragment.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  // A short link can inflate to any size, so it gets a buffer that does not grow.
  const out = new Uint8Array(LARGEST_PROJECT);
  const bytes = attempt(() => inflateSync(strToU8(atob(base64), true), { out }));
  if (!bytes) return "project.damaged";
  return bytes.length < LARGEST_PROJECT ? fromJson(strFromU8(bytes)) : "project.tooLarge";
}
