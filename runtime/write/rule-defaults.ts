// A default does not count as given, but the same value does once `toArgv` writes it. With
// `@atMostOne size auto` and a default size, `{ size: 1, auto: true }` must be written as `--auto` alone.
import type { ReadShape } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { propertyOf } from "../base/properties.ts";
import { fork, partsWithin } from "../base/state.ts";
import type { Caller, Option } from "../base/state.ts";
import { withInputs } from "../read/fields.ts";
import { dropIfDisplaced } from "../rules/displace.ts";
import { isGiven, optionAt } from "../rules/given.ts";
import { readValue } from "../run/parse.ts";
import { scan } from "../scan/scan.ts";
import { openParse } from "../scan/scope.ts";
import type { writeFields } from "./to-argv.ts";
import { dataOf } from "./writers.ts";

/** A copy of an object that lacks the property at these keys. The original may be the user's constant. */
function withoutProperty(object: object, [key, ...rest]: readonly string[]): object {
  const part = rest.length > 0 ? withoutProperty(propertyOf(object, key!) as object, rest) : undefined;
  const properties = Object.getOwnPropertyDescriptors({ ...object, [key!]: part });
  return Object.create(Object.getPrototypeOf(object) as object | null, properties) as object;
}

/** The data also tells apart the values that only their `@serialize` can. */
function comparable({ writer, value }: Option): string {
  return fingerprint([value, dataOf(writer, value)]);
}

/** In a parse with `droppedDefaults`, an object that breaks a rule loses the defaults that make it do so. */
export function droppingDefaults(readAndCheck: ReadShape): ReadShape {
  return (shape, fields, owner) => {
    const { parse, path } = owner;
    if (!parse.droppedDefaults) return readAndCheck(shape, fields, owner);
    const declared = fields.map((option) => ({ ...option }));
    const readWithout = (displaced: string[]): [options: Option[], isValid: boolean] => {
      const trial = fork(parse, { problems: [], droppedDefaults: [] });
      const copies = declared.map((one) => withInputs({ ...one, parse: trial, contents: [] }, one.inputs));
      for (const one of copies) dropIfDisplaced(one, displaced);
      readAndCheck(shape, copies, { ...owner, parse: trial, contents: [], displaced });
      return [partsWithin({ contents: copies }), trial.problems.length === 0];
    };
    const [problems, failures] = [parse.problems.length, parse.failures];
    const value = readAndCheck(shape, fields, owner);
    if (parse.failures === failures) return value;
    const dropped: string[] = [];
    for (const option of partsWithin({ contents: fields }).filter(
      (one) => one.ruleAt === path && isGiven(one),
    )) {
      const [options, isValid] = readWithout([...dropped, option.path]);
      if (comparable(optionAt(options, option.path)) !== comparable(option)) continue;
      dropped.push(option.path);
      if (!isValid) continue;
      parse.droppedDefaults.push(...dropped);
      parse.problems.length = problems;
      parse.failures = failures;
      const keysOf = (one: string): string[] => (path ? one.slice(path.length + 1) : one).split(".");
      return dropped.map(keysOf).reduce(withoutProperty, value);
    }
    return value;
  };
}

/** Parses the words that `write` gives, and writes them again without the defaults that a rule refuses. */
export function withoutRefusedDefaults(write: typeof writeFields): typeof writeFields {
  return (line, shape, value) => {
    const { program, call: callSync } = line.root.parse;
    const draft = { ...line, positionals: [], flags: [], rest: [] };
    const words = write(draft, shape, value);
    const all = draft.rest.length > 0 ? [...words, "--", ...draft.rest] : words;
    // A validator would get objects that lack their defaults.
    const call: Caller = (option, role, code, argument) =>
      role === "validate"
        ? undefined
        : callSync
          ? callSync(option, role, code, argument)
          : code(argument as never);
    const droppedDefaults: string[] = [];
    const { root } = readValue(scan(Object.assign(openParse(program, all), { call, droppedDefaults })));
    if (droppedDefaults.length > 0) return write(line, shape, root.value);
    line.rest.push(...draft.rest);
    return words;
  };
}
