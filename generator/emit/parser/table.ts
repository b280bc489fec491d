// The table of options for one object, and the code that builds its value.
import { unstyled } from "../../../runtime/index.ts";
import type { Cli, Shape } from "../../model/model.ts";
import { capitalized, pascalCase, wordsIn } from "../../model/names.ts";
import { allOptions } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { recipeFor } from "../../model/recipe.ts";
import type { Access, Recipe } from "../../model/recipe.ts";
import { typesIn } from "../../model/type-traits.ts";
import type { Module } from "./module.ts";
import { styledText } from "../help/page.ts";
import { parseProse } from "../help/prose.ts";
import {
  blockLiteral,
  dataLiteral,
  objectLiteral,
  optionalLiteral,
  propertyName,
  stringLiteral,
} from "./syntax.ts";
import type { Property } from "./syntax.ts";

export interface Context {
  readonly module: Module;
  readonly cli: Cli;
}

/** A property that is no option, but stands in the table and the value beside them. */
export interface Extra {
  readonly key: string;
  readonly code: string;
  readonly optional: boolean;
}

/** The type that `access` leads to from `type`. */
export function accessed(type: string, access: readonly Access[]): string {
  return access.reduce<string>((outer, step) => {
    if (typeof step === "number") return `${outer}[${step}]`;
    if (typeof step === "object")
      return `Extract<${outer}, ${objectLiteral([[step.key, dataLiteral(step.value)]])}>`;
    if (step === "present")
      return /^(NonNullable|cli\.Item)</.test(outer) && outer.endsWith(">") ? outer : `NonNullable<${outer}>`;
    return `cli.${{ item: "Item", list: "ListIn", object: "ObjectIn" }[step]}<${outer}>`;
  }, type);
}

export function typeArguments(type: string, { skipped = [], tag }: Shape, value: string = type): string {
  const keys = [...(tag ? [tag.key] : []), ...skipped]
    .map((key) => (/^\d+$/.test(key) ? `${Number(key)} | ` : "") + stringLiteral(key))
    .join(" | ");
  return value === type ? [type, keys].filter(Boolean).join(", ") : [type, keys || "never", value].join(", ");
}

function recipeCode(context: Context, recipe: Recipe, option: Option, owner: string): string {
  const code = (part: Recipe): string => recipeCode(context, part, option, owner);
  switch (recipe.kind) {
    case "call":
      return context.module.call(recipe.name, ...recipe.args.map(code));
    case "data":
      return dataLiteral(recipe.value);
    case "array":
      return `[${recipe.items.map(code).join(", ")}]`;
    case "settings":
      return objectLiteral(recipe.entries.map(([key, value]) => [key, code(value)]));
    case "code":
      return context.module.use(recipe.ref);
    case "object": {
      const { shape, access } = recipe;
      const { key, optional } = option.field;
      const declared = accessed(
        `${owner}[${stringLiteral(key)}]`,
        optional ? ["present", ...access] : access,
      );
      const type = context.module.alias(
        pascalCase(`${key} ${shape.tag?.value ?? (access.includes("item") ? "item" : "")}`),
        declared,
      );
      const definition = blockLiteral(shapeProperties(context, shape, option.nested.get(shape)!, type));
      return context.module.call("object", definition).replace("(", () => `<${typeArguments(type, shape)}>(`);
    }
  }
}

function plain(markdown: string): string {
  return unstyled(styledText(parseProse(markdown))).replace(/\s+/g, " ");
}

function completionCode({ module }: Context, { field }: Option): string | undefined {
  if (field.complete) return module.use(field.complete);
  const formats = typesIn(field.type).map((type) => (type.kind === "string" ? type.format : undefined));
  return formats.includes("directory")
    ? '"folders"'
    : formats.includes("file") || formats.includes("path")
      ? '"files"'
      : undefined;
}

function defaultCode({ module }: Context, { fallback: { code, final, data } }: Option): string | undefined {
  if (!code) return final ? module.call("computed", `() => (${dataLiteral(data!)})`) : optionalLiteral(data);
  const used = module.use(code.ref);
  return module.call("computed", `() => ${code.call ? `${used}()` : module.call("copy", used)}`);
}

function secretCode(option: Option): string | undefined {
  return option.secret ? "true" : allOptions([option]).some(({ secret }) => secret) ? '"within"' : undefined;
}

function optionCode(context: Context, option: Option, owner: string): string {
  const { field, flags } = option;
  const type = recipeCode(context, recipeFor(field.type, []), option, owner);
  const question = field.prompt || field.summary || capitalized(wordsIn(field.key).join(" ").toLowerCase());
  const yes = (holds: boolean | undefined): string | undefined => (holds ? "true" : undefined);
  return objectLiteral([
    ["flags", flags.length > 0 && dataLiteral(flags)],
    ["positional", optionalLiteral(option.positional)],
    ["passthrough", yes(field.passthrough)],
    ["optional", yes(field.optional)],
    ["default", defaultCode(context, option)],
    ["env", optionalLiteral(option.env)],
    ["prompt", field.prompt !== undefined && stringLiteral(plain(question))],
    ["secret", secretCode(option)],
    ["noNegate", yes(option.noNegate)],
    ["hidden", yes(option.hidden && !option.fixed)],
    ["fixed", yes(field.fixed)],
    ["deprecated", field.deprecated !== undefined && stringLiteral(plain(field.deprecated))],
    ["complete", context.cli.completion && completionCode(context, option)],
    ["type", field.takesValue ? `cli.takesValue(${type})` : type],
  ]);
}

const BATCH = 100;

/** The compiler copies all earlier properties at each spread, so thousands in a row would take it minutes. */
function inBatches(lines: readonly string[]): readonly string[] {
  if (lines.length <= BATCH) return lines;
  const starts = Array.from({ length: Math.ceil(lines.length / BATCH) }, (_, index) => index * BATCH);
  return starts.map((start) => `...{ ${lines.slice(start, start + BATCH).join(", ")} }`);
}

/** An object literal of the value, which reads its parts through `get` and `maybe`. */
function valueCode(shape: Shape, type: string, extra?: Extra): { parameters: string; literal: string } {
  const { tag, fields } = shape;
  const parts = [
    ...fields.map(({ key, optional, keepsKey }) => ({ key, optional: !!optional && !keepsKey })),
    ...(extra ? [extra] : []),
  ];
  const cast = tag?.narrowed ? ` as ${type}[${stringLiteral(tag.key)}]` : "";
  const lines = [
    ...(tag ? [`${propertyName(tag.key)}: ${dataLiteral(tag.value)}${cast}`] : []),
    ...parts.map(({ key, optional }) =>
      optional ? `...maybe(${stringLiteral(key)})` : `${propertyName(key)}: get(${stringLiteral(key)})`,
    ),
  ];
  const gets = parts.some(({ optional }) => !optional);
  const parameters = parts.some(({ optional }) => optional)
    ? `${gets ? "get" : "_get"}, maybe`
    : gets
      ? "get"
      : "";
  return { parameters, literal: `{ ${inBatches(lines).join(", ")} }` };
}

/** `finish` turns the literal into the value, where that is more than a plain object. */
export function shapeProperties(
  context: Context,
  shape: Shape,
  options: readonly Option[],
  type: string,
  extra?: Extra,
  finish = (literal: string): string => `(${literal})`,
): Property[] {
  const entries = options.map((option): Property => [option.field.key, optionCode(context, option, type)]);
  const checks = [
    ...(shape.rules ?? []).map(({ kind, fields }) => context.module.call(kind, ...fields.map(stringLiteral))),
    ...(shape.validators ?? []).map((ref) => context.module.call("validate", context.module.use(ref))),
  ];
  const { parameters, literal } = valueCode(shape, type, extra);
  return [
    ["options", blockLiteral([...entries, ...(extra ? [[extra.key, extra.code] as const] : [])])],
    ["checks", checks.length > 0 && `[${checks.join(", ")}]`],
    ["build", `(${parameters}) => ${finish(literal)}`],
  ];
}
