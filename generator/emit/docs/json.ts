// A CLI's surface and help, for other programs. The format is public, so each key is written out here, and
// nothing of the surface reaches it by a spread.
import type { Cli, Listing } from "../../model/model.ts";
import { takesRestOfLine } from "../../model/plan.ts";
import type { Plan } from "../../model/plan.ts";
import { publicDefault } from "../../model/secrets.ts";
import { fieldNamed, fieldsIn, objectsOf, variantProse } from "../../model/surface.ts";
import type {
  Member,
  SurfaceCommand,
  SurfaceField,
  SurfaceObject,
  SurfaceType,
} from "../../model/surface.ts";
import { builtInsOf } from "../help/built-in.ts";
import { describedChoices } from "../help/choices.ts";
import { manualOf } from "../help/manual.ts";
import { shownDefault } from "../help/notes.ts";
import { typedChoices } from "../help/value-words.ts";
import { jsonText, unlessEmpty } from "./json-text.ts";

/** It rises only when a key is removed or changes its meaning. */
const FORMAT_VERSION = 1;

type Description = Record<string, unknown>;

/** For each union around an option, by its field, the variant names under which the option exists. */
type VariantNames = Readonly<Record<string, readonly string[]>>;

/** The settings of a type that are written as they are. */
const TYPE_SETTINGS = [
  ...["minLength", "maxLength", "pattern", "format", "suggestions", "values", "separator", "labels"],
  ...["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"],
  ...["minItems", "maxItems", "uniqueItems"],
];

function pickKeys(source: object, ...keys: string[]): Description {
  return Object.fromEntries(keys.map((key) => [key, (source as Description)[key]]));
}

function listing(item: Listing): Description {
  return pickKeys(item, "summary", "details", "group", "deprecated");
}

function isListed({ origin }: SurfaceField): boolean {
  return !origin.hidden;
}

/** `parents` are the objects of the commands above, whose fields a command's rule may name. */
function relations(object: SurfaceObject, parents: readonly SurfaceObject[] = []): Description {
  const namesListed = (name: string): boolean => isListed(fieldNamed([object, ...parents], name)!);
  const rules = object.rules.filter(({ fields }) => fields.every(namesListed));
  const implications = object.fields.filter(isListed).flatMap(({ key, origin }) =>
    origin.implications
      .filter(({ path }) => namesListed(path))
      .map(({ path, data, shown }) => ({
        field: key,
        implies: path,
        value: shown === undefined ? undefined : data,
      })),
  );
  return {
    rules: unlessEmpty(rules.map((rule) => pickKeys(rule, "kind", "fields"))),
    implications: unlessEmpty(implications),
    alternatives: object.alternatives?.map(({ keys }) => keys.filter(namesListed)),
  };
}

/** A flattened object has no flag of its own, but its fields have. */
function hasFlags(field: SurfaceField): boolean {
  return field.flags.length > 0 || objectsOf(field).some(({ fields }) => fields.some(hasFlags));
}

function describeObject(object: SurfaceObject): Description {
  const withinJson = object.fields.filter((field) => isListed(field) && !hasFlags(field));
  return {
    fields: unlessEmpty(withinJson.map((field) => ({ key: field.key, ...describeValue(field) }))),
    ...relations(object),
  };
}

function describeParts(member: Member): Description {
  if (member.kind === "string") return { template: member.template?.shown };
  if (member.kind === "enum") return { members: member.members.map((one) => pickKeys(one, "name", "value")) };
  if (member.kind === "recursive") return { name: member.name };
  if (member.kind === "tuple") return { items: member.items.map(describeType), minItems: member.required };
  if ("item" in member)
    return {
      key: "key" in member ? member.key && describeType(member.key) : undefined,
      item: describeType(member.item),
    };
  if (member.kind === "object") return describeObject(member.objects[0]!);
  if (member.kind !== "variants") return {};
  const variants = member.objects.map((variant) => ({
    names: variant.names.map(String),
    default: variant.origin.discriminant?.optional || undefined,
    summary: variantProse(member, variant).summary,
    ...describeObject(variant),
  }));
  return { key: member.discriminant, variants };
}

function describeType({ members, nullable, recursion }: SurfaceType): Description {
  const described = members.map((member) => ({
    kind: member.kind,
    name: member.recursion,
    ...pickKeys(member.origin, ...TYPE_SETTINGS),
    ...describeParts(member),
  }));
  const whole = described.length > 1 ? { kind: "union", name: recursion, members: described } : described[0];
  return { ...whole, nullable: nullable || undefined };
}

/** What a field has whether flags or only JSON reach it. */
function describeValue({ type, takes, presence, origin: option }: SurfaceField): Description {
  const { field, secret } = option;
  const known = field.showDefault === undefined ? publicDefault(option) : undefined;
  const data = known && "data" in known ? known.data : undefined;
  // An object's default is described field by field.
  const isSplit = type.members.every(({ kind }) => kind === "object") && data !== null;

  return {
    type: describeType(type),
    choices: unlessEmpty(takes.json ? [] : typedChoices(field.type)),
    choiceDescriptions: unlessEmpty(describedChoices(option)),
    required: presence === "required",
    default: isSplit ? undefined : data,
    defaultText: shownDefault(option),
    secret: secret || undefined,
    ...listing(field),
  };
}

function describeOption(field: SurfaceField, variants: VariantNames): Description {
  const { flags, choiceFlags, takes, fromFile, origin } = field;
  return {
    field: field.path,
    flags,
    negations: unlessEmpty(field.negations),
    choiceFlags: choiceFlags.length > 0 ? Object.fromEntries(choiceFlags) : undefined,
    words: flags.length > 0 ? { least: takes.least, most: takes.variadic ? null : takes.most } : undefined,
    positional: field.positional,
    placeholder: origin.field.placeholder,
    passthrough: field.passthrough && (takesRestOfLine(origin) ? "from-first" : "after-dashes"),
    ...pickKeys(origin.field, "json", "allowDash", "unknown"),
    variable: field.env,
    fromFile: fromFile && { flag: fromFile.flag, variable: fromFile.env },
    prompt: field.prompt || undefined,
    flagOnly: field.flagOnly || undefined,
    ...pickKeys(origin.field, "confirm", "profile"),
    variants: Object.keys(variants).length > 0 ? variants : undefined,
    ...describeValue(field),
  };
}

function describeOptions(fields: readonly SurfaceField[], variants: VariantNames): Description[] {
  return fields.filter(isListed).flatMap((field) => {
    const within = objectsOf(field).flatMap(({ fields: nested, names }) => {
      const around = names.length > 0 ? { ...variants, [field.path]: names.map(String) } : variants;
      return describeOptions(nested.filter(hasFlags), around);
    });
    return [describeOption(field, variants), ...within];
  });
}

function describeCommands(
  cli: Cli,
  command: SurfaceCommand,
  parents: readonly SurfaceObject[],
): Description[] {
  const { object, origin } = command;
  const listed = command.commands.filter((below) => !below.origin.command.hidden);
  const names = listed.map(({ name }) => name);
  const hasCommands = command.commands.length > 0;
  const positionals = fieldsIn(object).filter((field) => field.positional && isListed(field));
  const own = {
    path: origin.path,
    aliases: unlessEmpty(command.aliases),
    ...listing(origin.command),
    usage: manualOf(cli, origin).usage,
    examples: unlessEmpty(origin.command.examples),
    epilog: origin.command.epilog,
    ...(hasCommands && { commands: names, commandRequired: command.commandRequired }),
    defaultCommand: names.find((name) => name === command.defaultCommand),
    positionals: positionals.map(({ path }) => path),
    options: describeOptions(object.fields, {}),
    ...relations(object, parents),
  };
  return [own, ...listed.flatMap((below) => describeCommands(cli, below, [object, ...parents]))];
}

export function jsonFile({ cli, root, surface }: Plan, notice: string): string {
  const program = surface();
  const { config } = program;
  const description = {
    $comment: notice,
    formatVersion: FORMAT_VERSION,
    name: cli.name,
    version: cli.versionCode ? undefined : cli.version,
    usageExitCode: program.usageExitCode,
    builtInFlags: Object.fromEntries(builtInsOf(cli, root).map(({ role, flags }) => [role, flags])),
    config: config && {
      files: config.files ?? [],
      search: !!config.search,
      merge: config.merge,
      relative: true,
      formats: ["json", ...(config.formats ?? [])],
      variable: config.env,
    },
    envFiles: unlessEmpty(program.envFiles),
    commands: describeCommands(cli, program, []),
  };
  return jsonText(description);
}
