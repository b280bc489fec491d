// Expands `${NAME}` and `${NAME:-text}` in the values of `.env` files.
import { FileError } from "../base/files.ts";
import type { EnvEntry } from "./dotenv.ts";

/** Why an entry has no value. It may be one that the program's own variable refers to. */
export class EnvError extends FileError {
  readonly file: string;

  constructor({ name, file, line }: EnvEntry, reason: string) {
    super(`${name} ${reason}`, line);
    this.file = file;
  }
}

/** The variables that a reference may name. */
export interface EnvSources {
  /** Each name's entries in all the files, strongest first. */
  readonly entries: Map<string, EnvEntry[]>;
  readonly realVariable: (name: string) => string | undefined;
  /** The variables of the program's secrets. */
  readonly secrets: Set<string | undefined>;
}

/** The work on one variable's value. */
interface Expansion extends EnvSources {
  /** How many references were followed. Their number can double with each line. */
  followed: number;
  usesSecret: boolean;
}

const MAX_REFERENCES = 1000;

/**
 * The value of `name` for the first entry of `chain`, which the others have led to. As in a shell, a line above
 * it comes before one below, and `A=${A}b` means an earlier `A`.
 */
function referencedValue(expansion: Expansion, name: string, chain: readonly EnvEntry[]): string | undefined {
  const { file, line } = chain[0]!;
  const others = expansion.entries.get(name)?.filter((other) => !chain.includes(other)) ?? [];
  const above = others.find((other) => other.file === file && other.line < line);
  const entry = others[0]?.file === file ? (above ?? others[0]) : others[0];
  return expansion.realVariable(name) ?? (entry && expandedValue(expansion, entry, chain));
}

/** The index of the brace that closes the `${` at `start`, or -1. */
function closingBrace(text: string, start: number): number {
  for (let at = start + 1, depth = 0; at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}" && --depth === 0) return at;
  }
  return -1;
}

function withReferences(expansion: Expansion, text: string, chain: readonly EnvEntry[]): string {
  const fail = (reason: string): never => {
    throw new EnvError(chain[0]!, `${reason}; in single quotes, the value stays as it is written`);
  };
  let expanded = "";
  let copied = 0;
  for (let start = text.indexOf("${"); start >= 0; start = text.indexOf("${", copied)) {
    if (++expansion.followed > MAX_REFERENCES) fail("leads to more than the limit of 1,000 references");
    // That is an escape in a shell, and the end of a folder on Windows.
    if (text[start - 1] === "\\") fail("has a backslash before ${");
    const close = closingBrace(text, start);
    const [, name = "", fallback] =
      /^([a-z_][\w.]*)(?::-([^]*))?$/i.exec(text.slice(start + 2, Math.max(close, 0))) ??
      fail("has a ${ that is neither ${NAME} nor ${NAME:-text}");
    expansion.usesSecret ||= expansion.secrets.has(name);
    let value = referencedValue(expansion, name, chain);
    if (!value && fallback !== undefined) value = withReferences(expansion, fallback, chain);
    // Within a secret, what looks like a name may be a part of it.
    const isSecret = chain.some((entry) => expansion.secrets.has(entry.name));
    value ??= fail(`refers to ${isSecret ? "a variable that" : `${name}, which`} is not set`);
    expanded += text.slice(copied, start) + value;
    copied = close + 1;
  }
  return expanded + text.slice(copied);
}

/** `chain` has the entries whose references led to this one. */
function expandedValue(expansion: Expansion, entry: EnvEntry, chain: readonly EnvEntry[]): string {
  if (entry.mistake) throw new EnvError(entry, entry.mistake);
  return entry.isLiteral ? entry.value : withReferences(expansion, entry.value, [entry, ...chain]);
}

/** An entry's value with its references expanded. Throws an `EnvError` if it has none. */
export function valueOfEntry(sources: EnvSources, entry: EnvEntry): { value: string; usesSecret: boolean } {
  const expansion = { followed: 0, usesSecret: false, ...sources };
  const value = expandedValue(expansion, entry, []);
  return { value, usesSecret: expansion.usesSecret };
}
