// Describes what a script can see of a CLI. It copies each part of the plan, and leaves out only the members that are
// listed here. So a new member of the model or the plan is in the surface, and `--breaking` reports a change in it.
//
// The lists say why a member is left out:
// - `help`: it shows only in help, messages or completion.
// - `code`: it concerns only the program's own code, such as its types and handlers.
// - `restated`: another member says what comes of it, as an option's `flags` do for `@short`.
import { isObject } from "../../runtime/index.ts";
import { nullWordsOf } from "../conversions/traits.ts";
import type { Cli, Field, Shape, Subcommands, ValueType } from "../model/model.ts";
import { builtInFlagsByRole } from "../model/built-in-flags.ts";
import { negationsOf } from "../model/plan.ts";
import type { CommandPlan, Option, WordsTaken } from "../model/plan.ts";
import type {
  From,
  Member,
  Surface,
  SurfaceCommand,
  SurfaceDefault,
  SurfaceField,
  SurfaceObject,
  SurfaceType,
  SurfaceWords,
} from "../model/surface.ts";
import { hasParser, implicitVariantOf, ownShapes, unionMembersOf } from "../model/types/type-traits.ts";

/** For a union, the members of all its kinds. */
type MemberOf<Part> = Part extends unknown ? keyof Part : never;

type LeftOut<Part> = Partial<Record<"help" | "code" | "restated", readonly MemberOf<Part>[]>>;

const LISTING = ["summary", "details", "group", "hidden", "deprecated"] as const;

const PROGRAM_AND_COMMAND: LeftOut<Cli> = {
  help: [...LISTING, "examples", "groupOrder", "usage", "epilog", "builtInGroup", "version", "versionCode"],
  code: ["handler", "call", "runs", "declaration", "standalone", "exports"],
  restated: [
    "shape",
    "subcommands",
    "omitted",
    "unsupported",
    "autoShort",
    "envPrefix",
    "helpFlags",
    "versionFlags",
    "completion",
    "completionFlag",
    "mcp",
  ],
};

const COMMAND_PLAN: LeftOut<CommandPlan> = {
  restated: ["command", "parent", "path", "options", "commands", "rules"],
};

const SUBCOMMANDS: LeftOut<Subcommands> = {
  help: ["about"],
  code: ["key", "keepsKey"],
  restated: ["commands", "optional", "default"],
};

const SHAPE: LeftOut<Shape> = {
  help: ["group"],
  code: ["instanceOf", "constructorArguments", "holdsMore"],
  restated: ["fields", "discriminant", "skipped"],
};

const FIELD: LeftOut<Field> = {
  help: [...LISTING, "showDefault", "placeholder", "complete", "secret", "notSecret"],
  code: ["keepsKey", "signal", "ownTags"],
  restated: [
    "type",
    "optional",
    "required",
    "default",
    "choosesMember",
    "name",
    "shortOnly",
    "shorts",
    "aliases",
    "flatten",
    "prefix",
    "noNegate",
    "flagValues",
    "positional",
    "takesValue",
    "json",
    "variadic",
    "allowDash",
    "env",
    "fromFile",
    "flagOnly",
    "implies",
  ],
};

const OPTION: LeftOut<Option> = {
  help: ["secret", "hidden", "problems", "misfits"],
  restated: [
    "field",
    "nested",
    "takes",
    "sharers",
    "noNegate",
    "preferredEnv",
    "namedNegations",
    "implications",
    "defaultValue",
    "knownDefault",
    "rebuilt",
  ],
};

const TYPE: LeftOut<ValueType> = {
  help: ["suggestions", "descriptions", "labels"],
  code: ["narrowed", "partial", "unchecked", "serialize"],
  restated: ["nullable", "item", "items", "key", "shape", "variants", "flag"],
};

/** A copy of a member's value, without what says where things stand in the source. An option or a command becomes its path. */
function plain(value: unknown): unknown {
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) return [...value].map(plain);
  if (!isObject(value)) return value;
  if ("nested" in value || "parent" in value) return value.path;
  const isPlace = (name: string, member: unknown): boolean =>
    (isObject(member) && "line" in member && "column" in member) || (name === "module" && !value.package);
  const members = Object.entries(value).filter(
    ([name, member]) => member !== undefined && !isPlace(name, member),
  );
  return Object.fromEntries(members.map(([name, member]) => [name, plain(member)]));
}

function copyOf<Part extends object>(part: Part, leftOut: Readonly<Record<string, readonly string[]>>): Part {
  const names: readonly unknown[] = Object.values(leftOut).flat();
  return plain(Object.fromEntries(Object.entries(part).filter(([name]) => !names.includes(name)))) as Part;
}

function from<Origin, Part>(origin: Origin, part: Part): Part & From<Origin> {
  return Object.defineProperty(part as Part & From<Origin>, "origin", { value: origin });
}

/** The parts of a type that are types or objects themselves. */
function describeParts(type: ValueType, nested: Option["nested"]): object {
  const within = (part: ValueType): SurfaceType => describeType(part, nested);
  if (type.kind === "tuple")
    return { items: type.items.map(within), required: type.required ?? type.items.length };
  if ("item" in type)
    return { item: within(type.item), key: "key" in type && type.key ? within(type.key) : undefined };
  if (type.kind === "object") return { objects: [describeObject(type.shape, nested.get(type.shape)!)] };
  if (type.kind !== "variants") return {};
  const unnamed = implicitVariantOf(type);
  return {
    discriminant: type.variants[0]!.shape.discriminant.key,
    flag: type.flag && describeObject(type.flag, nested.get(type.flag)!),
    objects: ownShapes(type).map((shape) =>
      describeObject(shape, nested.get(shape)!, {
        names: [shape.discriminant!.value, ...(shape.discriminant!.others ?? [])],
        unnamed: shape === unnamed,
      }),
    ),
  };
}

/** What is said of a union as a whole, such as a validator, is said of each member. */
function describeType(type: ValueType, nested: Option["nested"]): SurfaceType {
  const members = unionMembersOf(type).map((member) => {
    const layers = [...new Set([type, member])].map((layer) => copyOf(layer, TYPE));
    const own = layers.at(-1)!;
    const described: unknown = Object.assign({}, ...layers, describeParts(member, nested), {
      validators: layers.flatMap(({ validators = [] }) => validators),
      recursion: own.recursion,
      members: own.kind === "enum" ? own.members : undefined,
    });
    return from(member, described) as Member;
  });
  const { nullable = false } = type;
  return from(type, {
    members,
    nullable,
    nullWords: nullable ? nullWordsOf(type) : [],
    recursion: members.length > 1 ? type.recursion : undefined,
  });
}

function describeWords(takes: WordsTaken): SurfaceWords {
  return { ...takes, tuple: !!takes.tuple, entry: takes.entry && describeWords(takes.entry) };
}

function describeDefault({ field, defaultValue, knownDefault }: Option): SurfaceDefault | undefined {
  const given = knownDefault ?? defaultValue;
  if ("data" in given) return { value: given.data, parsed: given.kind === "parsed" };
  const { computed } = given;
  const value = computed?.value;
  // Each field of the object has its part as its own default.
  if (isObject(value) && field.type.kind === "object") return { value: {}, parsed: false };
  if (value !== undefined) return { value, parsed: hasParser(field.type) };
  if (given.kind === "code") return { code: given.ref.name, source: computed!.source, linked: true };
  return computed && { code: computed.text, source: computed.source, linked: false };
}

function describeField(option: Option): SurfaceField {
  const { field } = option;
  return from(option, {
    ...copyOf(field, FIELD),
    ...copyOf(option, OPTION),
    positional: option.positional,
    env: option.env,
    fromFile: option.fromFile,
    negations: negationsOf(option),
    type: describeType(field.type, option.nested),
    takes: describeWords(option.takes),
    default: describeDefault(option),
    implications: option.implications.map(({ path, data }) => ({ path, data })),
    prompt: field.prompt !== undefined,
    confirm: field.confirm !== undefined,
  });
}

function describeObject(
  shape: Shape,
  options: readonly Option[],
  variant: Pick<SurfaceObject, "names" | "unnamed"> = { names: [], unnamed: true },
): SurfaceObject {
  const copy = copyOf(shape, SHAPE);
  return from(shape, { rules: [], validators: [], ...copy, ...variant, fields: options.map(describeField) });
}

function describeCommand(plan: CommandPlan): SurfaceCommand {
  const { command, options, commands } = plan;
  const { subcommands } = command;
  return from(plan, {
    aliases: [],
    ...copyOf(command as Cli, PROGRAM_AND_COMMAND),
    ...copyOf(plan, COMMAND_PLAN),
    ...(subcommands && copyOf(subcommands, SUBCOMMANDS)),
    object: describeObject(command.shape, options),
    commands: commands.map(describeCommand),
    commandRequired: !!subcommands && !subcommands.optional && !subcommands.default,
    defaultCommand: subcommands?.default,
  });
}

export function surfaceOf(cli: Cli, root: CommandPlan): Surface {
  return from(root, {
    envFiles: [],
    usageExitCode: 2,
    ...describeCommand(root),
    builtInFlags: builtInFlagsByRole(cli),
  });
}
