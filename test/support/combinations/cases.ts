// A random field: a type, some tags, a default and a rule, in a place. With its source, and the inputs to try.
import fc from "fast-check";
import { PLACES, PROGRAM_TAGS } from "./places.ts";
import type { Holder } from "./places.ts";
import { DEFAULTS, RULES, TAGS, constraintsOf } from "./tags.ts";
import type { Fits, Tag } from "./tags.ts";
import { TYPE_GROUPS } from "./types.ts";
import type { Sample } from "./types.ts";

type Choices = ReturnType<typeof choose>;

export type Case = ReturnType<typeof caseOf>;

/** What one run of a parser is given. `config` is a file's data or its text. */
export interface Input {
  readonly argv: readonly string[];
  readonly env?: Record<string, string | undefined>;
  readonly config?: object | string;
}

/** The user's functions note each call. `show` tells apart any two values that the samples hold. */
const PRELUDE = `export const calls: string[] = [];
export const show = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    part instanceof Set || part instanceof Map ? [...part] : part?.reveal?.() ?? (typeof part === "bigint" || part instanceof RegExp ? String(part) : part));`;

/** Makes a case's choices from a list of random numbers. */
function chooser(numbers: number[]) {
  const pick = <Choice>(choices: readonly Choice[]): Choice => choices[numbers.pop()! % choices.length]!;
  return { pick, often: (share: number) => numbers.pop()! % 100 < share * 100 };
}

function choose({ pick, often }: ReturnType<typeof chooser>) {
  const type = pick(pick(TYPE_GROUPS));
  const place = pick(Object.values(PLACES));
  const holder = pick<Holder>(
    place.holders ?? ["interface", "interface", "interface", "class", "class", "constructor"],
  );
  const sample = pick(type.samples.filter(({ partial }) => !partial));
  const context = { type, place, holder, sample, hasDefault: often(0.6) && !type.takesNoDefault };
  const fitting = <Choice extends { fits: Fits }>(choices: readonly Choice[]) =>
    choices.filter(({ fits }) => fits(context));
  const tags = new Map<string, Tag>();
  for (let count = pick([0, 1, 2, 2, 3]); count > 0; count--) {
    const tag = pick(fitting([...TAGS, ...constraintsOf(type)]));
    tags.set(tag.family ?? tag.text.split(" ")[0]!, tag);
  }
  const isRequired = [...tags.values()].some((tag) => tag.isRequired);
  const rule = place.takesRules !== false && !isRequired && often(0.25) ? pick(RULES) : undefined;
  const tagSite = pick([
    "field",
    "field",
    "alias",
    ...(holder === "interface" ? ["base", "mapped type"] : []),
  ]);
  const typeName = tagSite === "alias" ? "Subject" : type.source;
  return {
    type,
    typeName,
    place,
    holder,
    tags: [...tags.values()],
    rule,
    defaultSample: context.hasDefault ? sample : undefined,
    ...(context.hasDefault ? pick(fitting(DEFAULTS)).write(sample, typeName) : {}),
    isOptional: !isRequired && (often(0.3) || (!!rule && !context.hasDefault)),
    tagSite,
    // The parser would have to assign `next`, which the constructor does not take.
    isFrozen: often(0.5) && !place.members?.includes("next"),
    // The others share one runtime, which hides a feature that the linker would leave out for one program.
    isStandalone: often(0.04),
  };
}

function comment(...tags: (string | false | undefined)[]): string {
  const lines = tags.filter(Boolean).map((tag) => ` * ${tag}\n`);
  return lines.length > 0 ? `/**\n${lines.join("")} */\n` : "";
}

function holderSource(
  { place, holder, rule, isOptional, isFrozen, tagSite, typeName, initializer }: Choices,
  fieldComment: string,
): string {
  const typeComment = comment(!place.program && PROGRAM_TAGS, rule?.onType);
  const optional = isOptional && !initializer ? "?" : "";
  const declare = (mark: string, modifier = "") =>
    `${fieldComment}${modifier}myField${mark}: ${typeName}${initializer ? ` = ${initializer}` : ""}`;
  if (holder === "parameter")
    return `${typeComment}export function one(\n${declare(optional)},\nid?: string,\nother?: string,\n): object {
      return { id, other, ...(myField === undefined ? {} : { myField }) };\n}`;
  const members = place.members ? `${place.members};\n` : "";
  if (holder === "constructor")
    return `${typeComment}export class Holder {\n${members.replace("kind:", "kind =")}constructor(
      public id: string,\n${declare(optional, "public ")},\npublic other?: string,\n) { ${isFrozen ? "Object.freeze(this);" : ""} }\n}`;
  if (holder === "class")
    return `${typeComment}export class Holder {\n${members.replace("kind:", "kind =")}id!: string;\nother?: string;\n${declare(optional || (initializer ? "" : "!"))};\n}`;
  const own = `${members}id: string;\nother?: string;\n`;
  if (tagSite === "field" || tagSite === "alias")
    return `${typeComment}export interface Holder {\n${own}${declare(optional)};\n}`;
  const base = tagSite === "base" ? "Base" : 'Pick<Base, "myField">';
  return `export interface Base {\n${declare(optional)};\n}\n${typeComment}export interface Holder extends ${base} {\n${own}}`;
}

function sourceOf(choices: Choices): string {
  const { type, place, tags, rule, tagSite, tag, outerTag = "", declarations } = choices;
  const texts = tags.map(({ text }) => text);
  const fieldComment = comment(...(tagSite === "alias" ? [] : texts), rule?.onField, tag);
  return [
    PRELUDE,
    type.declarations,
    `export const SAMPLES: unknown[] = [${type.samples.map(({ code }) => code).join(", ")}];`,
    ...tags.map((one) => one.declarations),
    tagSite === "alias" && `${comment(...texts)}export type Subject = ${type.source};`,
    declarations,
    holderSource(choices, fieldComment),
    place.program?.(outerTag).replace("SUBJECT", type.source),
  ]
    .filter(Boolean)
    .join("\n")
    .replace("@cli tool", choices.isStandalone ? "$& @standalone" : "$&");
}

/** The same data by flags, by variables and by a config file. A way that cannot express it is left out. */
function inputsFor({ place, tags, type }: Choices, sample: Sample | undefined, withOther: boolean): Input[] {
  const fromTags = <Key extends keyof Tag>(property: Key) => tags.find((tag) => tag[property])?.[property];
  const name = fromTags("name") ?? "my-field";
  const siblings = Object.entries({ id: "i", ...(withOther && { other: "o" }) });
  const config = place.config({ ...Object.fromEntries(siblings), ...(sample && { myField: sample.data }) });
  const { command = [], selects = { argv: [], env: {} } } = place;
  const own = sample && (fromTags("words")?.(sample, place.flag + name) ?? sample.words(place.flag + name));
  // Under `@prefix`, a nested object's flags are joined with dashes too.
  const spelled = (word: string) =>
    place.flag === "--pre-" && (type.is.includes("object") || type.is.includes("nullable object"))
      ? word.replace(/^--pre-[\w.-]+/, (flag) => flag.replaceAll(".", "-"))
      : word;
  const words = place.onlyJson
    ? [place.onlyJson, JSON.stringify(config.box)]
    : [
        ...selects.argv,
        ...siblings.map(([key, text]) => `${place.flag}${key}=${text}`),
        ...(own ?? []).map(spelled),
      ];
  const variable = (key: string) => place.variable + key.toUpperCase().replace("-", "_");
  const env: Input["env"] = place.variable
    ? {
        ...selects.env,
        ...Object.fromEntries(siblings.map(([key, text]) => [variable(key), text])),
        ...(sample && { [fromTags("variable") ?? variable(name)]: sample.text }),
      }
    : { T_BOX: JSON.stringify(config.box) };
  return [
    { argv: [...command, ...words] },
    ...(Object.values(env).includes(undefined) ? [] : [{ argv: command, env }]),
    { argv: command, config },
  ];
}

function caseOf(choices: Choices) {
  return {
    ...choices,
    source: sourceOf(choices),
    flag: choices.place.flag + (choices.tags.find(({ name }) => name)?.name ?? "my-field"),
    isSecret: [choices.type, ...choices.tags].some(({ isSecret }) => isSecret),
    /** Without a sample, the field is left out. `withOther` also gives the field that a rule names. */
    inputsFor: (sample: Sample | undefined, withOther: boolean) => inputsFor(choices, sample, withOther),
  };
}

export const randomCases = fc
  .array(fc.noBias(fc.nat()), { minLength: 30, maxLength: 30 })
  .map((numbers) => caseOf(choose(chooser([...numbers]))));
