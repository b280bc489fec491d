import { settable } from "./definition.ts";
import type { Definition, Field, Program } from "./definition.ts";
import { fingerprint } from "./fingerprint.ts";
import { programOf } from "./parse.ts";

/** The words of one command, and how they are being written. */
export interface Draft {
  /** Writes values that equal their default too. */
  readonly explicit: boolean;
  /** Writes positionals by position, not by their flags. */
  readonly positional: boolean;
  readonly positionals: string[];
  readonly flags: string[];
  readonly passthrough: string[];
  /** What to add to the error, should no draft do. */
  readonly hints: Set<string>;
}

/** A property, unless all that has its name is something inherited, such as `constructor`. */
export function propertyOf(value: unknown, key: string): unknown {
  const found = (Object(value) as Record<string, unknown>)[key];
  return key in Object.prototype && !Object.keys(Object(value) as object).includes(key) ? undefined : found;
}

/** `data` is the value as its default is written, and `uses` the words that follow each use of its flag. */
export function writeUses(
  draft: Draft,
  field: Field,
  data: unknown,
  uses: readonly (readonly string[])[],
): void {
  const { type, positional, passthrough } = field;
  const flag = field.flags![0]!;
  const usual = fingerprint(field.default) === fingerprint(data);
  const negates =
    uses.length > 0 ? data === type.negated && type.kind !== "count" : Array.isArray(type.negated);
  const byPosition =
    draft.positional && data !== null && (uses.length > 0 || usual) && (positional || passthrough);
  if (byPosition)
    for (const words of uses) (passthrough ? draft.passthrough : draft.positionals).push(...words);
  else if (usual && !draft.explicit) return;
  else if (data === true && !type.most) draft.flags.push(flag);
  else if (negates && !field.noNegate) draft.flags.push("--no" + flag.slice(1));
  else if (uses.length === 0 && !usual) draft.flags.push(`${flag}=${JSON.stringify(data)}`);
  else for (const [first, ...rest] of uses) draft.flags.push(`${flag}=${first}`, ...rest);
}

/** Writes a command whose fields are all scalars or lists of them. */
function writePlain(draft: Draft, { root: shape }: Program, value: unknown): string[] {
  for (const [key, field] of settable(shape)) {
    const given = propertyOf(value, key);
    if (given !== undefined)
      writeUses(
        draft,
        field,
        given,
        [given].flat().map((item) => [Object.is(item, -0) ? "-0" : String(item)]),
      );
  }
  return [...draft.positionals, ...draft.flags];
}

/** Every draft is parsed back, so that a value with no spelling is an error and never the wrong words. */
export function toArgv<Value>(
  define: Definition<Value>,
  value: Value,
  write: typeof writePlain = writePlain,
): string[] {
  const program = programOf(define);
  // A default that is left unwritten would lose to a variable or a config file.
  const layered = !!program.layered;
  const hints = new Set<string>();
  let reason: string | undefined;
  for (const explicit of [layered, !layered]) {
    for (const positional of [true, false]) {
      const passthrough: string[] = [];
      const written = write(
        { explicit, positional, positionals: [], flags: [], passthrough, hints },
        program,
        value,
      );
      const words = passthrough.length > 0 ? [...written, "--", ...passthrough] : written;
      const session = program.open(words, { columns: 80, color: false }, true);
      const result = session.conclude();
      const read = result.kind === "ok" && !session.builtIns && result.value;
      if (read && fingerprint(read) === fingerprint(value)) return words;
      const key = Object.keys({ ...(read as object), ...(value as object) }).find(
        (name) => fingerprint(propertyOf(read, name)) !== fingerprint(propertyOf(value, name)),
      );
      if (!positional) reason ??= session.errors[0]?.message ?? `no words give its '${key}'`;
    }
  }
  throw new RangeError(`This value cannot be written as a command line: ${[reason, ...hints].join("; ")}`);
}
