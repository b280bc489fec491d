// The code for one object: its table of fields, the function that reads them, and the same for each object within.
import type { RuntimeName } from "../../../conversions/expression.ts";
import { alternativeSets } from "../../../model/alternative-sets.ts";
import type { Alternative, Shape, VariantsType } from "../../../model/model.ts";
import { pascalCase } from "../../../model/names.ts";
import { allOptions, discriminantFlagsOf, literalDefault, requiredIn } from "../../../model/plan.ts";
import type { Option, PlacedRule } from "../../../model/plan.ts";
import { RULES } from "../../../model/rules.ts";
import {
  choicesOf,
  isList,
  keysPassedAs,
  typesIn,
  variantNamesOf,
} from "../../../model/types/type-traits.ts";
import type { MemberCode } from "../module.ts";
import {
  blockLiteral,
  dataLiteral,
  functionName,
  objectLiteral,
  propertyAccess,
  stringLiteral,
} from "../syntax.ts";
import type { PropertyCode } from "../syntax.ts";
import { propertyType, shapeTypes } from "../type-names.ts";
import type { Context, LazyType } from "../type-names.ts";
import { expressionCode } from "./expression-code.ts";
import type { Names } from "./expression-code.ts";
import { fieldEntry } from "./field-entry.ts";
import { fieldValue } from "./field-value.ts";
import type { Recursions } from "./recursions.ts";

export interface ShapeContext extends Context {
  /** The function for each long list of choices, by its code. */
  readonly choiceLists: Map<string, string>;
  readonly recursions: Recursions;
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
  /** For a command: the rules that the plan checks on it, in place of its shape's. */
  readonly rules?: readonly PlacedRule[];
  /** It is within an item of a list. */
  readonly inList?: boolean;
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

function variantsCode(names: Names, { variants, flag }: VariantsType): string {
  const cases = variants.flatMap(({ shape }) =>
    variantNamesOf(shape.discriminant).map((name) => `[${stringLiteral(name)}, ${names.shape(shape)}]`),
  );
  const unnamed = variants.find(({ shape }) => shape.discriminant.optional)?.shape.discriminant.value;
  return blockLiteral(
    names.module.members("Variants", [
      ["discriminant", stringLiteral(variants[0]!.shape.discriminant.key)],
      ["cases", `[${cases.join(", ")}]`],
      ["unnamed", unnamed !== undefined && stringLiteral(String(unnamed))],
      ["flag", flag && names.shape(flag)],
    ]),
  );
}

/** How the line names a variant. Completion needs that, and so does a message that lists a shared flag's choices. */
function chosenByCode({ cli }: Context, option: Option, shape: Shape): string | false {
  const [flag] = (discriminantFlagsOf(option)[0] ?? option).flags;
  const sharesChoices = allOptions(option.nested.get(shape)!).some(
    ({ field, sharers }) => sharers.length > 1 && choicesOf(field.type).length > 0,
  );
  const isNeeded = cli.completion || sharesChoices;
  return (
    !!shape.discriminant && !!flag && isNeeded && dataLiteral([flag, ...variantNamesOf(shape.discriminant)])
  );
}

/** `declared` is the field's TypeScript type. */
function namesFor(context: ShapeContext, option: Option, declared: LazyType, isInList: boolean): Names {
  const { module, choiceLists } = context;
  const { field, nested } = option;
  const inList = isInList || typesIn(field.type).some(isList);
  const shapes = new Map(
    shapeTypes(module, field.type, declared).map(([shape, declaredType, role]) => {
      const wanted = pascalCase(`${field.key} ${role}`) || "Part";
      let alias: string | undefined;
      const typeName = (): string => (alias ??= module.alias(wanted, declaredType.code()));
      const define = declaring(context, functionName(wanted, "shape"), (name) => {
        const type = typeName();
        const make = shape.instanceOf && module.use(shape.instanceOf);
        const properties = shapeProperties(context, {
          shape,
          options: nested.get(shape)!,
          type,
          name: type,
          make,
          inList,
        });
        properties.push(["chosenBy", chosenByCode(context, option, shape)]);
        properties.push(["rebuilt", option.rebuilt === shape && "true"]);
        return `function ${name}(): ${module.runtime("Shape")} {\nreturn ${blockLiteral(module.members("Shape", properties))};\n}`;
      });
      return [shape, { typeName, define }];
    }),
  );
  const unions = new Map<VariantsType["variants"], () => string>();
  const names: Names = {
    module,
    typeOf: (shape) => shapes.get(shape)!.typeName(),
    shape: (shape) => shapes.get(shape)!.define(),
    variants(type) {
      const write = (name: string): string =>
        `function ${name}(): ${module.runtime("Variants")} {\nreturn ${variantsCode(names, type)};\n}`;
      if (!unions.has(type.variants))
        unions.set(type.variants, declaring(context, functionName(field.key, "variants"), write));
      return unions.get(type.variants)!();
    },
    recursion: context.recursions.nameOf,
    choices(values) {
      const code = dataLiteral(values);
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
  const { keys, optional, falseKeys, optionalFalseKeys } = alternative;
  const optionOf = (key: string): Option => options.find(({ field }) => field.key === key)!;
  const required = requiredIn(alternative, options);
  // A boolean that chooses the member is always an input by now, even if only its default gives it.
  const isNeeded = (key: string): boolean =>
    optionOf(key).field.choosesMember ? !optional.includes(key) : required.includes(optionOf(key));
  const needs = options.map(({ field }) => field.key).filter((key) => keys.includes(key) && isNeeded(key));
  const omits = optional.filter((key) => {
    const { field } = optionOf(key);
    return field.choosesMember || (!field.optional && !field.default);
  });
  return objectLiteral([
    ["keys", dataLiteral(keys)],
    ["needs", needs.length > 0 && dataLiteral(needs)],
    ["omits", omits.length > 0 && dataLiteral(omits)],
    ["falseKeys", falseKeys && dataLiteral(falseKeys)],
    ["optionalFalseKeys", optionalFalseKeys && dataLiteral(optionalFalseKeys)],
  ]);
}

function alternativesCode(
  { module }: Context,
  alternatives: readonly Alternative[],
  options: readonly Option[],
): string {
  const members = `[${alternatives.map((one) => alternativeCode(one, options)).join(", ")}]`;
  const booleans = options
    .filter(({ field }) => field.choosesMember)
    .map((option): PropertyCode => [option.field.key, String(literalDefault(option) === true)]);
  const sets = alternativeSets(alternatives).map((set) => [...new Set(set.flatMap(({ keys }) => keys))]);
  const args = [members, ...(sets.length > 1 ? [dataLiteral(sets)] : [])];
  return booleans.length > 0
    ? module.call("oneOfWithBooleans", objectLiteral(booleans), ...args)
    : module.call("oneOf", ...args);
}

/** `make` is the class. The call of its constructor is written out, so that the compiler checks it. */
function instanceCode({ module }: Context, { shape, type }: ShapeRequest, make: string): string {
  const args = shape.constructorArguments ?? [];
  if (args.length === 0) return module.call("instanceOf", make, `() => new ${make}()`);
  const fields = make.split(".")[0] === "fields" ? "values" : "fields";
  const passed = args.map((one) =>
    one.kind === "ignored"
      ? "undefined"
      : one.kind === "destructured"
        ? fields
        : propertyAccess(fields, one.key),
  );
  const call = `(${fields}: ${type}) => new ${make}(${passed.join(", ")})`;
  return module.call("instanceOf", make, call, dataLiteral(args.flatMap(keysPassedAs)));
}

/** The functions that run around the shape's `read`, each calling the one before it. */
function wrapReadCode(context: ShapeContext, request: ShapeRequest): string | undefined {
  const { module, features } = context;
  const { shape, options, make } = request;
  const { validators = [], alternatives } = shape;
  const rules: readonly PlacedRule[] = request.rules ?? shape.rules ?? [];
  const exclusive = features.hasLayers ? rules.filter(({ kind }) => RULES[kind].exclusive) : [];
  const ownExclusive = exclusive.filter(({ onlyIn }) => !onlyIn).map(({ fields }) => fields);
  const checks = [
    ...rules.map(({ kind, fields, onlyIn }) => {
      const check = module.call(RULES[kind].check, ...fields.map(stringLiteral));
      return onlyIn ? module.call("inCommand", dataLiteral(onlyIn), check) : check;
    }),
    ...validators.map((ref) => module.call(ref.schema ? "conformsTo" : "validate", module.use(ref))),
  ];
  // The members of exclusive flags are never classes.
  let code = make
    ? instanceCode(context, request, make)
    : alternatives && alternativesCode(context, alternatives, options);
  const wrap = (name: RuntimeName, ...args: string[]): void =>
    void (code = module.call(name, ...args, ...(code ? [code] : [])));
  if (options.some(({ implications }) => implications.length > 0)) wrap("implying");
  for (const { fields, onlyIn } of exclusive)
    if (onlyIn) wrap("displacingInCommand", dataLiteral(onlyIn), dataLiteral(fields));
  if (ownExclusive.length > 0) wrap("displacing", dataLiteral(ownExclusive));
  if (checks.length > 0) wrap("withRules", `[${checks.join(", ")}]`);
  return code;
}

/** The discriminant as a property of the value, unless an instance holds it already. */
function discriminantCode(
  { module }: Context,
  { discriminant, skipped }: Shape,
  type: string,
): PropertyCode[] {
  if (!discriminant || skipped?.includes(discriminant.key)) return [];
  const names = [discriminant.value, ...(discriminant.others ?? [])].map(dataLiteral);
  const value = names.length > 1 ? module.call("chosenName", "owner", ...names) : names[0]!;
  return [
    [
      discriminant.key,
      discriminant.narrowed ? `${value} as ${type}[${stringLiteral(discriminant.key)}]` : value,
    ],
  ];
}

function skippedKeys({ skipped = [] }: Shape): string[] {
  return skipped.map((key) => (/^\d+$/.test(key) ? `${Number(key)} | ` : "") + stringLiteral(key));
}

/** The parameters of a `read` function: only those that it uses. */
function readParameters(
  { module }: Context,
  { shape, options, command }: ShapeRequest,
  type: string,
): string {
  const usesGiven = options.length > 0 || command;
  const usesOwner = shape.discriminant?.others?.length && !shape.skipped?.includes(shape.discriminant.key);
  const given = usesGiven ? `given: ${module.generic("Given", type)}` : usesOwner ? "_given: unknown" : "";
  return usesOwner ? `${given}, owner: ${module.runtime("Option")}` : given;
}

/** Declares the function that reads a shape, and returns the properties of the shape's definition. */
export function shapeProperties(context: ShapeContext, request: ShapeRequest): MemberCode<"Shape">[] {
  const { module, features, cli } = context;
  const { shape, options, name, make, command, inList = false } = request;
  const type = shape.alternatives ? module.generic("Merged", request.type) : request.type;
  const fields: PropertyCode[] = [];
  const read = declaring(context, functionName("read", name), (own) => {
    const values = options.map((option): PropertyCode => {
      const { key, optional } = option.field;
      const names = namesFor(
        context,
        option,
        propertyType(type, key, optional || !!shape.alternatives),
        inList,
      );
      fields.push([
        key,
        expressionCode(names, fieldEntry(context, option, { besideSections: !!command, inList })),
      ]);
      return [key, fieldValue(names, option, features)];
    });
    const literal = blockLiteral([
      ...discriminantCode(context, shape, request.type),
      ...values,
      ...(command ? [[command.key, command.value] as const] : []),
    ]);
    const skipped = skippedKeys(shape).join(" | ");
    const whole = make || shape.alternatives ? `Partial<${type}>` : type;
    const result = module.generic("Draft", whole, ...(skipped ? [skipped] : []));
    return `function ${own}(${readParameters(context, request, type)}): ${result} {\nreturn ${literal};\n}`;
  })();
  if (command) {
    const members = module.members("Field", [
      ["fixed", (features.writesArgv || !!cli.config) && "true"],
      ["keepsUndefined", command.keepsKey && "true"],
    ]);
    fields.push([command.key, objectLiteral(members)]);
  }
  return [
    ["fields", fields.length > 0 ? blockLiteral(fields) : "{}"],
    ["read", read],
    ["wrapRead", wrapReadCode(context, request)],
  ];
}
