// Turns what a parser declares into the options and flags of one parse.
import type { Settings } from "../base/api.ts";
import type { Command, Field, Fields, Program, Shape } from "../base/definition.ts";
import { joinPath } from "../base/state.ts";
import type { Flag, Option, Parse, Scope } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { indexedFlag } from "./flag-finders.ts";
import { staysClosed, typedFlagsIn } from "./named-objects.ts";
import { withPathOption } from "../sources/from-file.ts";

export function openOption(parse: Parse, field: Field, key = "", path = ""): Option {
  const name = field.flags?.split(" ")[0] ?? "";
  // Each item of a list copies its options, and V8 is several times slower to add a property to a copy.
  // @link Option.item
  field = {
    input: undefined,
    value: undefined,
    item: undefined,
    displaced: undefined,
    omitDefault: undefined,
    ...field,
  } as Field;
  return { parse, key, path, name, inputs: [], contents: [], ...field };
}

/** An option for each field of the object at `path`. */
export function openOptions(parse: Parse, fields: Fields, path: string): Option[] {
  return Object.keys(fields).map((key) => openOption(parse, fields[key]!, key, joinPath(path, key)));
}

const builtShapes: WeakMap<() => Shape, Shape> = /* @__PURE__ */ new WeakMap();

/** Builds a nested object's shape once, however many items of a list have it. */
export function shapeFrom(define: () => Shape): Shape {
  if (!builtShapes.has(define)) builtShapes.set(define, define());
  return builtShapes.get(define)!;
}

/** The fields of one of an option's objects. Their inputs go to that option, with a route. */
export function openFields({ parse, path, inputs, route = [] }: Option, { fields }: Shape): Option[] {
  return openOptions(parse, fields, path).map((option) => ({
    ...option,
    inputs,
    route: [...route, option.key],
  }));
}

/** An option and the fields within all its objects. */
function withNested(outer: Option): Option[] {
  // @link Field.onDemand
  if (staysClosed(outer)) return [outer];
  const nested = outer.shapes?.flatMap((define) => openFields(outer, shapeFrom(define))) ?? [];
  return [outer, ...nested.flatMap(withNested)];
}

/** Lists an option under every spelling of its flag, in place of any other that has that spelling. */
function addFlags(flags: Scope["flags"], option: Option): void {
  for (const typed of option.flags?.split(" ") ?? []) flags.set(typed, option);
  for (const typed in option.sets) flags.set(typed, option);
}

/** Where a command stands, with the flags that it inherits. */
type Position = Pick<Scope, "parse" | "flags" | "path" | "names">;

export function openScope(position: Position, command: Command): Scope {
  const { parse, flags, path } = position;
  const options = openOptions(parse, command.fields, path);
  let all = options;
  // @link Field.shapes
  all = options.flatMap(withNested);
  // @link Field.fromFile
  all = all.flatMap(withPathOption);
  const scope: Scope = {
    ...position,
    options,
    flags: new Map(flags),
    operands: [],
    // @link Scope.positionals
    positionals: [],
    // @link Scope.variables
    variables: [],
    // @link Scope.sharing
    sharing: [],
    ...command,
  };
  for (const option of all) {
    addFlags(scope.flags, option);
    // @link Scope.positionals
    if (option.positional) scope.positionals.push(option);
    // @link Scope.variables
    if (option.env) scope.variables.push(option);
    // @link Scope.sharing
    if (option.shared) scope.sharing.push(option);
  }
  return scope;
}

/** A parse that stands before the first word. */
export function openParse(program: Program, words: readonly string[], settings: Settings = {}): Parse {
  const parse = { program, words, settings, index: 0 } as Parse;
  parse.problems = [];
  parse.warnings = [];
  parse.suppressed = new Set();
  parse.afterUnknown = new Set();
  // @link Parse.afterBare
  parse.afterBare = new Map();
  // @link Parse.failures
  parse.failures = 0;
  // @link Parse.memo
  parse.memo = new Map();
  // @link Field.onDemand
  parse.typedFlags = typedFlagsIn(words);
  parse.root = openOption(parse, {});
  parse.builtIns = {};
  const flags = new Map<string, Option>();
  // A built-in option is no property of the value, so it has no path.
  for (const key in program.builtIns) {
    parse.builtIns[key] = openOption(parse, program.builtIns[key]!, key);
    addFlags(flags, parse.builtIns[key]!);
  }
  parse.scope = openScope({ parse, flags, path: "", names: [] }, program);
  parse.scopes = [parse.scope];
  return parse;
}

/** The listed spelling of a flag that is typed like its property: `--dry-run` for `--dryRun`. */
function listedSpelling({ flags }: Scope, typed: string): string | undefined {
  if (!/^--(?!-).*[^a-z\d.-]/.test(typed)) return undefined;
  const fits = (one: string) => typed.endsWith(flags.get(one)!.key) && squash(typed) === squash(one);
  return [...flags.keys()].find(fits);
}

/** Finds a flag that has no index or key in it. */
export function listedFlag(scope: Scope, typed: string): Flag | undefined {
  const listed = scope.flags.has(typed) ? typed : listedSpelling(scope, typed);
  const option = scope.flags.get(listed!);
  return option && { typed, gives: option.sets?.[listed!], ...option };
}

export function findFlag(scope: Scope, typed: string): Flag | undefined {
  if (typed[0] !== "-") return undefined;
  let flag = listedFlag(scope, typed);
  // @link Field.indexed
  flag ??= indexedFlag(scope, typed);
  // @link Command.flagFinders
  for (const find of scope.flagFinders ?? []) flag ??= find(scope, typed);
  return flag;
}
