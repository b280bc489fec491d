// The code for one object: its table of fields, the function that reads them, and the same for each object within.
import type { Alternative, Shape, VariantsType } from "../../model/model.ts";
import { pascalCase } from "../../model/names.ts";
import { hasComputedDefault, optionAt, requiredIn } from "../../model/plan.ts";
import type { Option } from "../../model/plan.ts";
import { RULES } from "../../model/rules.ts";
import { isList, variantNamesOf, typesIn } from "../../model/type-traits.ts";
import { merges } from "../../compile/traits.ts";
import { fieldEntry } from "./field-entry.ts";
import { fieldValue } from "./field-value.ts";
import type { Recursions } from "./recursions.ts";
import { expressionCode } from "./expression-code.ts";
import type { Names } from "./expression-code.ts";
import { blockLiteral, dataLiteral, functionName, objectLiteral, stringLiteral } from "./syntax.ts";
import type { Property } from "./syntax.ts";
import { propertyType, shapeTypes } from "./type-names.ts";
import type { Context } from "./type-names.ts";

export interface ShapeContext extends Context {
  /** The program has a source beside the command line. */
  readonly layered: boolean;
  /** The function for each long list of choices, by its code. */
  readonly choiceLists: Map<string, string>;
  readonly recursions: Recursions;
  /** Some object has a computed default, whose parts may reach the functions that recursive types share. */
  readonly computes: boolean;
}

/** What an object hands down to the objects within it. */
interface Within {
  readonly underComputedDefault: boolean;
  readonly inList: boolean;
  readonly rivals: ReadonlySet<Option>;
}

export interface ShapeRequest {
  readonly shape: Shape;
  readonly options: readonly Option[];
  /** The type of its value, and the words that its functions are named by. */
  readonly type: string;
  readonly name: string;
  /** The class to make an instance of. */
  readonly make?: string | undefined;
  /** For a command with subcommands: the property that holds the chosen one. */
  readonly command?:
    { readonly key: string; readonly value: string; readonly keepsKey?: boolean | undefined } | undefined;
  readonly within?: Within;
}

/** Longer than this, a list of choices is written once and not at each use. */
const LONGEST_INLINE_CHOICES = 40;

/** Declares a function on first use. */
function declaring(context: Context, wanted: string, write: (name: string) => string): () => string {
  let name: string | undefined;
  return () => {
    if (name) return name;
    const own = (name = context.module.declare(wanted));
    context.module.addFunction(() => write(own));
    return own;
  };
}

function variantsCode(names: Names, { variants }: VariantsType): string {
  const cases = variants.flatMap(({ shape }) =>
    variantNamesOf(shape.tag).map((name) => `[${stringLiteral(name)}, ${names.shape(shape)}]`),
  );
  const unnamed = variants.find(({ shape }) => shape.tag.optional)?.shape.tag.value;
  return blockLiteral([
    ["tag", stringLiteral(variants[0]!.shape.tag.key)],
    ["cases", `[${cases.join(", ")}]`],
    ["unnamed", unnamed !== undefined && stringLiteral(String(unnamed))],
  ]);
}

function namesFor(context: ShapeContext, option: Option, owner: string, outer: Within): Names {
  const { module, choiceLists } = context;
  const { field, nested } = option;

  const recurs = typesIn(field.type).some((type) => type.recursion !== undefined);
  const isComputed = outer.underComputedDefault || hasComputedDefault(option);
  const within = {
    ...outer,
    underComputedDefault: (isComputed && merges(field.type)) || (recurs && context.computes),
    inList: outer.inList || typesIn(field.type).some(isList),
  };
  const declared = propertyType(owner, field.key, field.optional || owner.startsWith("cli.Merged<"));
  const shapes = new Map(
    shapeTypes(field.type, declared).map(([shape, text, role]) => {
      const wanted = pascalCase(`${field.key} ${role}`) || "Part";
      let alias: string | undefined;
      const typeName = (): string => (alias ??= module.alias(wanted, text));
      const define = declaring(context, functionName(wanted, "shape"), (name) => {
        const type = typeName();
        const make = shape.instanceOf && module.use(shape.instanceOf);
        const properties = shapeProperties(context, {
          shape,
          options: nested.get(shape)!,
          type,
          name: type,
          make,
          within,
        });
        return `function ${name}(): cli.Shape {\nreturn ${blockLiteral(properties)};\n}`;
      });
      return [shape, { typeName, define }];
    }),
  );
  const unions = new Map<VariantsType, () => string>();
  const names: Names = {
    module,
    typeOf: (shape) => shapes.get(shape)!.typeName(),
    shape: (shape) => shapes.get(shape)!.define(),
    variants(type) {
      const write = (name: string): string =>
        `function ${name}(): cli.Variants {\nreturn ${variantsCode(names, type)};\n}`;
      if (!unions.has(type)) unions.set(type, declaring(context, functionName(field.key, "variants"), write));
      return unions.get(type)!();
    },
    recursion: context.recursions.nameOf,
    choices(code) {
      if (code.length <= LONGEST_INLINE_CHOICES) return code;
      const write = (name: string): string => `function ${name}() {\nreturn ${code} as const;\n}`;
      if (!choiceLists.has(code))
        choiceLists.set(code, declaring(context, functionName(field.key, "choices"), write)());
      return `${choiceLists.get(code)}()`;
    },
  };
  for (const type of typesIn(field.type))
    if (type.recursion !== undefined) context.recursions.define(type, names, option.secret);
  return names;
}

function alternativeCode(alternative: Alternative, options: readonly Option[]): string {
  const { keys, optional } = alternative;
  const optionOf = (key: string): Option => options.find(({ field }) => field.key === key)!;
  const needs = requiredIn(alternative, options).map(({ field }) => field.key);
  const omits = optional.filter((key) => !optionOf(key).field.optional && !optionOf(key).field.default);
  return objectLiteral([
    ["keys", dataLiteral(keys)],
    ["needs", needs.length > 0 && dataLiteral(needs)],
    ["omits", omits.length > 0 && dataLiteral(omits)],
  ]);
}

function rivalGroups({ layered }: ShapeContext, { rules = [] }: Shape): (readonly string[])[] {
  return rules.filter(({ kind }) => layered && RULES[kind].exclusive).map(({ fields }) => fields);
}

/** What stands around the reading of the fields, innermost first. */
function readerCode(context: ShapeContext, { shape, options, make }: ShapeRequest): string | undefined {
  const { rules = [], validators = [], alternatives } = shape;
  const groups = rivalGroups(context, shape);
  const checks = [
    ...rules.map(({ kind, fields }) => `cli.${RULES[kind].check}(${fields.map(stringLiteral).join(", ")})`),
    ...validators.map((ref) => `cli.validate(${context.module.use(ref)})`),
  ];
  const layers = [
    make && `cli.instanceOf(${make}`,
    alternatives && `cli.oneOf([${alternatives.map((one) => alternativeCode(one, options)).join(", ")}]`,
    groups.length > 0 && `cli.displacing(${dataLiteral(groups)}`,
    checks.length > 0 && `cli.withRules([${checks.join(", ")}]`,
  ];
  return layers.reduce<string | undefined>(
    (inner, open) => (open ? `${open}${inner ? `, ${inner}` : ""})` : inner),
    undefined,
  );
}

function tagCode({ tag, skipped }: Shape, type: string): Property[] {
  // An instance may hold its tag itself.
  if (!tag || skipped?.includes(tag.key)) return [];
  const names = [tag.value, ...(tag.others ?? [])].map(dataLiteral);
  const value = names.length > 1 ? `cli.chosenName(given.owner, ${names.join(", ")})` : names[0]!;
  return [[tag.key, tag.narrowed ? `${value} as ${type}[${stringLiteral(tag.key)}]` : value]];
}

function skippedKeys({ skipped = [] }: Shape): string[] {
  return skipped.map((key) => (/^\d+$/.test(key) ? `${Number(key)} | ` : "") + stringLiteral(key));
}

/** Declares the function that reads a shape, and returns the properties of the shape's definition. */
export function shapeProperties(context: ShapeContext, request: ShapeRequest): Property[] {
  const { shape, options, name, make, command } = request;
  const outer = request.within ?? { underComputedDefault: false, inList: false, rivals: new Set() };
  const rivals = new Set([
    ...outer.rivals,
    ...rivalGroups(context, shape)
      .flat()
      .map((key) => optionAt(options, key)!),
  ]);
  const type = shape.alternatives ? `cli.Merged<${request.type}>` : request.type;
  const fields: Property[] = [];
  const read = declaring(context, functionName("read", name), (own) => {
    const values = options.map((option): Property => {
      const { key } = option.field;
      const names = namesFor(context, option, type, { ...outer, rivals });
      fields.push([
        key,
        expressionCode(
          names,
          fieldEntry(context.cli, option, { besideSections: !!command, inList: outer.inList }),
        ),
      ]);
      return [
        key,
        fieldValue(names, option, {
          underComputedDefault: outer.underComputedDefault,
          rivalled: rivals.has(option),
        }),
      ];
    });
    const literal = blockLiteral([
      ...tagCode(shape, request.type),
      ...values,
      ...(command ? [[command.key, command.value] as const] : []),
    ]);
    const parameter =
      values.length > 0 || command || shape.tag?.others?.length ? `given: cli.Given<${type}>` : "";
    const result = [
      make || shape.alternatives ? `Partial<${type}>` : type,
      skippedKeys(shape).join(" | "),
    ].filter(Boolean);
    return `function ${own}(${parameter}): cli.Draft<${result.join(", ")}> {\nreturn ${literal};\n}`;
  })();
  if (command)
    fields.push([
      command.key,
      objectLiteral([
        ["fixed", "true"],
        ["keepsKey", command.keepsKey && "true"],
      ]),
    ]);
  return [
    ["fields", fields.length > 0 ? blockLiteral(fields) : "{}"],
    ["read", read],
    ["reader", readerCode(context, request)],
  ];
}
