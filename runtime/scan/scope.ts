// Turns what a parser declares into the options and flags of one parse.
import type { RunOptions } from "../base/api.ts";
import type { Command, Field, Fields, Program, Shape } from "../base/definition.ts";
import { joinPath } from "../base/state.ts";
import type { Flag, Option, Parse, Scope } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { indexedFlag } from "./flag-finders.ts";
import { withPathOption } from "../sources/from-file.ts";

export function openOption(parse: Parse, field: Field, key = "", path = ""): Option {
  const name = field.flags?.split(" ")[0] ?? "";
  return { ...field, parse, key, path, name, inputs: [], contents: { parts: [] } };
}

/** An option for each field of the object at `path`. */
export function openOptions(parse: Parse, fields: Fields, path: string): Option[] {
  return Object.entries(fields).map(([key, field]) => openOption(parse, field, key, joinPath(path, key)));
}

const builtShapes: WeakMap<() => Shape, Shape> = /* @__PURE__ */ new WeakMap();

/** Builds a nested object's shape once, however many items of a list have it. */
export function shapeFrom(define: () => Shape): Shape {
  if (!builtShapes.has(define)) builtShapes.set(define, define());
  return builtShapes.get(define)!;
}

/** An option and the fields within its objects. Their inputs go to that option, with a route. */
function withNested(outer: Option): Option[] {
  const { parse, shapes = [], path, inputs, route = [] } = outer;
  const nested = shapes.flatMap((define) => openOptions(parse, shapeFrom(define).fields, path));
  return [
    outer,
    ...nested.flatMap((option) => withNested({ ...option, inputs, route: [...route, option.key] })),
  ];
}

/** Adds every spelling of these options' flags, which replace any of the same name. */
function addFlags(flags: Scope["flags"], options: readonly Option[]): Scope["flags"] {
  for (const option of options) {
    for (const typed of option.flags?.split(" ") ?? []) flags.set(typed, { ...option, typed });
    // @link Field.sets
    for (const typed in option.sets) flags.set(typed, { ...option, typed, gives: option.sets[typed] });
  }
  return flags;
}

/** Where a command stands, with the flags that it inherits. */
type Position = Pick<Scope, "parse" | "names" | "path" | "flags">;

export function openScope(command: Command, position: Position): Scope {
  const options = openOptions(position.parse, command.fields, position.path);
  let all = options;
  // @link Field.shapes
  all = options.flatMap(withNested);
  // @link Field.fromFile
  all = all.flatMap(withPathOption);
  return {
    ...command,
    ...position,
    options,
    flags: addFlags(new Map(position.flags), all),
    operands: [],
    // @link Scope.positionals
    positionals: all.filter((option) => option.positional),
    // @link Scope.variables
    variables: all.filter((option) => option.env),
  };
}

/** A parse that stands before the first word. */
export function openParse(program: Program, words: readonly string[], settings: RunOptions = {}): Parse {
  const parse = { program, words, settings, index: 0 } as Parse;
  parse.problems = [];
  parse.warnings = [];
  parse.suppressed = new Set();
  parse.afterUnknown = new Set();
  // @link Parse.failures
  parse.failures = 0;
  parse.root = openOption(parse, {});
  // A built-in option is no property of the value, so it has no path.
  parse.builtIns = openOptions(parse, program.builtIns, "").map((option) => ({ ...option, path: "" }));
  const flags = addFlags(new Map(), parse.builtIns);
  parse.scope = openScope(program, { parse, names: [], path: "", flags });
  parse.scopes = [parse.scope];
  return parse;
}

/** Finds a listed flag, also when it is spelt like its property: `--dryRun`. */
export function listedFlag({ flags }: Scope, typed: string): Flag | undefined {
  const exact = flags.get(typed);
  if (exact || !/^--(?!-).*[^a-z\d.-]/.test(typed)) return exact;
  const fits = (flag: Flag) => typed.endsWith(flag.key) && squash(typed) === squash(flag.typed);
  const flag = [...flags.values()].find(fits);
  return flag && { ...flag, typed };
}

export function findFlag(scope: Scope, typed: string): Flag | undefined {
  let flag = listedFlag(scope, typed);
  // @link Field.indexed
  flag ??= indexedFlag(scope, typed);
  // @link Command.flagFinders
  for (const find of scope.flagFinders ?? []) flag ??= find(scope, typed);
  return flag;
}
