import type { ArgvOptions } from "../base/api.ts";
import type { Program, Shape } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { errorsOf } from "../base/problems.ts";
import { propertyOf } from "../base/properties.ts";
import type { Option, Parse } from "../base/state.ts";
import { labelOf, withoutPasswords } from "../base/wording.ts";
import type { CommandLine, Writer } from "../base/writer.ts";
import { readOptions } from "../read/fields.ts";
import { assumeImplications } from "../rules/implications.ts";
import { readValue } from "../run/parse.ts";
import { scan } from "../scan/scan.ts";
import { openOptions, openParse } from "../scan/scope.ts";
import { secretOptions, secretsOf } from "../secrets/mask.ts";
import { withoutRefusedDefaults } from "./rule-defaults.ts";

/** A scalar, or a list of them, as JSON would hold it. */
export function scalarData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(scalarData);
  // @link toDate
  if (value instanceof Date) return value.toISOString();
  if (Object.is(value, -0)) return "-0";
  const isText = value !== null && /object|bigint/.test(typeof value);
  return isText ? String(value) : value;
}

/** Writes one occurrence of the flag for a scalar, and one for each item of a list. */
export const plainWriter: Writer = {
  data: scalarData,
  occurrences: (value) => [scalarData(value)].flat().map((item) => [String(item)]),
};

/** `option` was read with nothing given, so it holds the field's default. */
function writeField(line: CommandLine, option: Option, value: never): void {
  const { name, sets = {} } = option;
  let writer = plainWriter;
  // @link Field.writer
  if (value !== null) writer = option.writer ?? writer;
  // @link Writer.write
  if (writer.write?.(line, option, value)) return;
  const [data, words] = [writer.data(value), writer.occurrences(value)];
  let isDefault = fingerprint(option.value) === fingerprint(data);
  // @link DEFAULTS
  if (option.input)
    isDefault = option.input.form === "data" && fingerprint(option.input.value) === fingerprint(data);
  // @link Field.positional or Field.passthrough
  const byPosition = line.byPosition && data !== null && (words[0] ?? isDefault);
  // No flag may follow the positionals before a wrapped command line, so they go after `--` too.
  // @link Field.passthrough
  if (option.passthrough && option.positional && byPosition) line.rest.push(...line.positionals.splice(0));
  // @link Field.passthrough
  if (option.passthrough && byPosition) return void line.rest.push(...words.flat());
  // @link Field.positional
  if (option.positional && byPosition) return void line.positionals.push(...words.flat());
  // @link Field.flagOnly
  if (option.flagOnly && isDefault) return;
  // Under `@prefix` or `@flatten`, an object has no flag that could make it null.
  if (!name || (isDefault && !line.withDefaults)) return;
  const gives = (flag: string) => (words[0] ? sets[flag] === data && data !== 0 : Array.isArray(sets[flag]));
  let flag = data === true && option.bare ? name : Object.keys(sets).find(gives);
  // A flag that may take the next word needs its value attached.
  // @link Field.takes
  if (option.takes) flag = Object.keys(sets).find(gives);
  if (flag) line.flags.push(flag);
  else if (!words[0] && !isDefault) line.flags.push(`${name}=${JSON.stringify(data)}`);
  else for (const [first, ...rest] of words) line.flags.push(`${name}=${first}`, ...rest);
}

/** Writes an object's fields, and returns the words of its command so far. */
export function writeFields(line: CommandLine, shape: Shape, value: unknown): string[] {
  // Reading the fields with nothing given tells their defaults.
  const { root } = line;
  const declared = openOptions(root.parse, shape.fields, "");
  const options = readOptions(shape, declared, root);
  // @link implying
  assumeImplications(options, value);
  for (const option of options) {
    const given = propertyOf(value, option.key);
    // @link Field.fixed
    if (option.fixed) continue;
    if (given !== undefined) writeField(line, option, given as never);
  }
  return [...line.positionals, ...line.flags];
}

/**
 * Parses each line that it writes, so a value that has no spelling is an error and
 * never the wrong words. `prefersDefaults` writes defaults too, where a variable
 * or a config file could override them.
 */
export function wordsFor(
  define: () => Program,
  value: object,
  { secrets }: ArgvOptions = {},
  write: typeof writeFields = writeFields,
  prefersDefaults = false,
): string[] {
  const program = define();
  let open = (words: string[]) => openParse(program, words);
  // @link Program.callSync
  if (program.callSync)
    open = (words) => Object.assign(openParse(program, words), { call: program.callSync });
  // @link withRules
  write = withoutRefusedDefaults(write);
  const reasons = new Set<string>();
  for (const withDefaults of [prefersDefaults, !prefersDefaults]) {
    for (const byPosition of [true, false]) {
      const { root, scope } = open([]);
      const empty = { positionals: [], flags: [], rest: [] };
      const line = { withDefaults, byPosition, root, hints: reasons, ...empty };
      const words = write(line, scope, value);
      // @link Field.passthrough
      if (line.rest.length > 0) words.push("--", ...line.rest);
      const parse = readValue(scan(open(words)));
      const reason = reasonToDiffer(parse, value);
      if (!reason && !secrets) refuseSecrets(parse);
      if (!reason) return words;
      if (!byPosition && withDefaults === prefersDefaults) reasons.add(reason);
    }
  }
  const why = [...reasons].reverse().join("; ");
  const message = `This value cannot be written as a command line: ${why}`;
  throw new RangeError(message);
}

/** Why a parse did not give this value, or undefined if it did. */
function reasonToDiffer(parse: Parse, value: object): string | undefined {
  const isBuiltIn = Object.values(parse.builtIns).some((one) => one.inputs[0]);
  const read = isBuiltIn ? undefined : (parse.root.value as object);
  const differs = (key: string) => fingerprint(propertyOf(read, key)) !== fingerprint(propertyOf(value, key));
  const key = Object.keys({ ...read, ...value }).find(differs);
  if (parse.problems[0]) return errorsOf(parse)[0]!.message;
  return key === undefined ? key : `no words give its '${key}'`;
}

/** Throws if the words that were parsed give a secret, or hold a URL with a password. */
function refuseSecrets(parse: Parse): void {
  const refuse = (what: string): never => {
    const why = "is a secret, and other users can read a command line";
    throw new RangeError(`${what} ${why}. To write it, pass { secrets: true }`);
  };
  if (parse.words.some((word) => word !== withoutPasswords(word))) refuse("The password in a URL");
  // @link Parse.readAllItems
  parse = parse.readAllItems?.() ?? parse;
  // @link Field.secret
  for (const option of secretOptions(parse))
    if ((option.value ?? "") !== "" && secretsOf(option)[0]) refuse(labelOf(option));
}
