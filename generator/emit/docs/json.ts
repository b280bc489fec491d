// A CLI described for other programs. The format is public, so each key is written out here, and
// nothing of the model reaches it by a spread.
import type { Cli, Listing, Shape, ValueType } from "../../model/model.ts";
import { allOptions, findRuleField, negationsOf, optionAt, takesRestOfLine } from "../../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../../model/plan.ts";
import { publicDefault } from "../../model/secrets.ts";
import { isPlainScalar } from "../../model/types/scalars.ts";
import { variantNamesOf, withoutNull } from "../../model/types/type-traits.ts";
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

function pickKeys<Source extends object>(source: Source, ...keys: (keyof Source & string)[]): Description {
  return Object.fromEntries(keys.map((key) => [key, source[key]]));
}

function listing(item: Listing): Description {
  return pickKeys(item, "summary", "details", "group", "deprecated");
}

/** `command` is set for a command's own shape, whose rules may name the fields of the commands above it. */
function relations(
  { rules = [], alternatives }: Shape,
  options: readonly Option[],
  command?: CommandPlan,
): Description {
  const isListed = (name: string): boolean =>
    !(command ? findRuleField(command, options, name)?.option : optionAt(options, name))?.hidden;
  return {
    rules: unlessEmpty(
      rules.filter(({ fields }) => fields.every(isListed)).map((rule) => pickKeys(rule, "kind", "fields")),
    ),
    implications: unlessEmpty(
      options.flatMap(({ field, hidden, implications }) =>
        implications
          .filter(({ path }) => !hidden && isListed(path))
          .map(({ path, data, shown }) => ({
            field: field.key,
            implies: path,
            value: shown === undefined ? undefined : data,
          })),
      ),
    ),
    alternatives: alternatives?.map(({ keys }) => keys.filter(isListed)),
  };
}

/** A flattened object has no flag of its own, but its fields have. */
function hasFlags(option: Option): boolean {
  return allOptions([option]).some(({ flags }) => flags.length > 0);
}

function objectType(shape: Shape, nested: Option["nested"]): Description {
  const options = nested.get(shape)!;
  const withinJson = options.filter((option) => !option.hidden && !hasFlags(option));
  return {
    fields: unlessEmpty(withinJson.map((option) => ({ key: option.field.key, ...describeValue(option) }))),
    ...relations(shape, options),
  };
}

function typeDetails(type: ValueType, nested: Option["nested"]): Description {
  const within = (part: ValueType): Description => describeType(part, nested);
  const size = ["minItems", "maxItems", "uniqueItems"] as const;
  if (isPlainScalar(type)) return {};
  switch (type.kind) {
    case "string":
      return {
        ...pickKeys(type, "minLength", "maxLength", "pattern", "format", "suggestions"),
        template: type.template?.shown,
      };
    case "number":
    case "integer":
    case "bigint":
    case "count":
      return pickKeys(type, "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf");
    case "choice":
      return { values: type.values };
    case "enum":
      return { members: type.members.map((member) => pickKeys(member, "name", "value")) };
    case "nullable":
      return { ...within(type.inner), nullable: true };
    case "union":
      return { members: type.members.map(within) };
    case "list":
    case "set":
      return { item: within(type.item), ...pickKeys(type, "separator", ...size) };
    case "record":
    case "map":
      return { key: type.key && within(type.key), item: within(type.item), ...pickKeys(type, ...size) };
    case "tuple":
      return {
        items: type.items.map(within),
        labels: type.labels,
        minItems: type.required ?? type.items.length,
      };
    case "object":
      return objectType(type.shape, nested);
    case "variants":
      return {
        key: type.variants[0]!.shape.tag.key,
        variants: type.variants.map(({ shape, summary }) => ({
          names: variantNamesOf(shape.tag),
          default: shape.tag.optional || undefined,
          summary,
          ...objectType(shape, nested),
        })),
      };
    case "recursive":
      return { name: type.name };
    case "custom":
      return {};
  }
}

function describeType(type: ValueType, nested: Option["nested"]): Description {
  return { kind: type.kind, name: type.recursion, ...typeDetails(type, nested) };
}

/** What a field has whether flags or only JSON reach it. */
function describeValue(option: Option): Description {
  const { field, nested, secret } = option;
  const known = field.showDefault === undefined ? publicDefault(option) : undefined;
  const data = known && "data" in known ? known.data : undefined;
  // An object's default is described field by field.
  const isSplit = withoutNull(field.type).kind === "object" && data !== null;

  return {
    type: describeType(field.type, nested),
    choices: unlessEmpty(field.json ? [] : typedChoices(field.type)),
    choiceDescriptions: unlessEmpty(describedChoices(option)),
    required: option.presence === "required",
    default: isSplit ? undefined : data,
    defaultText: shownDefault(option),
    secret: secret || undefined,
    ...listing(field),
  };
}

function describeOption(option: Option, variants: VariantNames): Description {
  const { field, flags, choiceFlags, takes } = option;
  return {
    field: option.path,
    flags,
    negations: unlessEmpty(negationsOf(option)),
    choiceFlags: choiceFlags.length > 0 ? Object.fromEntries(choiceFlags) : undefined,
    words: flags.length > 0 ? { least: takes.least, most: takes.variadic ? null : takes.most } : undefined,
    positional: option.positional,
    placeholder: field.placeholder,
    passthrough: field.passthrough && (takesRestOfLine(option) ? "from-first" : "after-dashes"),
    ...pickKeys(field, "json", "allowDash", "unknown"),
    variable: option.env,
    fromFile: option.fromFile && { flag: option.fromFile.flag, variable: option.fromFile.env },
    prompt: field.prompt !== undefined || undefined,
    variants: Object.keys(variants).length > 0 ? variants : undefined,
    ...describeValue(option),
  };
}

function describeOptions(options: readonly Option[], variants: VariantNames): Description[] {
  return options
    .filter((option) => !option.hidden)
    .flatMap((option) => [
      describeOption(option, variants),
      ...[...option.nested].flatMap(([{ tag }, nested]) =>
        describeOptions(
          nested.filter(hasFlags),
          tag ? { ...variants, [option.path]: variantNamesOf(tag) } : variants,
        ),
      ),
    ]);
}

function describeCommands(cli: Cli, plan: CommandPlan): Description[] {
  const { command, options, path } = plan;
  const { subcommands } = command;
  const listed = plan.commands.filter((below) => !below.command.hidden);
  const names = listed.map((below) => below.command.name);
  const own = {
    path,
    aliases: unlessEmpty(command.aliases),
    ...listing(command),
    usage: manualOf(cli, plan).usage,
    examples: unlessEmpty(command.examples),
    epilog: command.epilog,
    commands: subcommands && names,
    commandRequired: subcommands && !subcommands.optional && !subcommands.default,
    defaultCommand: names.find((name) => name === subcommands?.default),
    positionals: allOptions(options)
      .filter((option) => option.positional && !option.hidden)
      .map((option) => option.path),
    options: describeOptions(options, {}),
    ...relations(command.shape, options, plan),
  };
  return [own, ...listed.flatMap((below) => describeCommands(cli, below))];
}

export function jsonFile({ cli, root }: Plan, notice: string): string {
  const { config } = cli;
  const description = {
    $comment: notice,
    formatVersion: FORMAT_VERSION,
    name: cli.name,
    version: cli.versionCode ? undefined : cli.version,
    usageExitCode: cli.usageExitCode ?? 2,
    builtInFlags: Object.fromEntries(builtInsOf(cli, root).map(({ role, flags }) => [role, flags])),
    config: config && {
      files: config.files ?? [],
      search: !!config.search,
      merge: config.merge,
      formats: ["json", ...(config.formats ?? [])],
      variable: config.env,
    },
    envFiles: cli.envFiles,
    commands: describeCommands(cli, root),
  };
  return jsonText(description);
}
