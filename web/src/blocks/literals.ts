/** Turns what children type into Codecraft's names and literals, whatever they type. */
import { BUILT_IN } from "../languages";

const { keywords, types } = BUILT_IN.codecraft;
const RESERVED = new Set(`${keywords} ${types} true false`.split(" "));
const LARGEST_INT = 2n ** 63n - 1n;
const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\0", "\\": "\\\\" };

/** Gives each name its own legal identifier. A name that is legal already keeps its spelling. */
export function identifiers(names: Iterable<string>): Map<string, string> {
  const distinct = [...new Set(names)];
  const taken = new Set(distinct.filter((name) => legalise(name) === name));
  const entries = distinct.map((name): [string, string] => {
    const base = legalise(name);
    if (base === name) return [name, name];
    let identifier = base;
    for (let copy = 2; taken.has(identifier); copy++) identifier = `${base}_${copy}`;
    taken.add(identifier);
    return [name, identifier];
  });
  return new Map(entries);
}

function legalise(name: string): string {
  const ascii = name
    .normalize("NFC")
    // Spanish programmers write `año` as `anio`: dropping the tilde makes another word.
    .replaceAll("ñ", "ni")
    .replaceAll("Ñ", "Ni")
    .normalize("NFD")
    .replace(/\p{Mark}/gu, "")
    .replace(/[\s\p{Punctuation}]/gu, "_")
    .replace(/\W/gu, (letter) => `u${(letter.codePointAt(0) ?? 0).toString(16)}`);
  if (RESERVED.has(ascii)) return `${ascii}_`;
  return /^[A-Za-z_]/.test(ascii) ? ascii : `_${ascii}`;
}

export function quoted(text: string, quote: '"' | "'"): string {
  const escape = (character: string) => (character === quote ? `\\${quote}` : ESCAPES[character]);
  // Half of a surrogate pair is not a character, and has no UTF-8 form.
  const whole = text.replace(/\p{Surrogate}/gu, "\uFFFD");
  return quote + Array.from(whole, (character) => escape(character) ?? character).join("") + quote;
}

/** The text as an int or float literal, or null if it is neither. */
export function numberLiteral(typed: string): string | null {
  const text = typed
    .trim()
    .replace(/^(-?)\./, "$10.")
    .replace(/\.$/, ".0");
  if (/^-?\d{1,30}\.\d{1,30}(e[+-]?\d{1,2})?$/i.test(text)) return text;
  return /^-?\d+$/.test(text) && BigInt(text.replace("-", "")) <= LARGEST_INT ? text : null;
}
