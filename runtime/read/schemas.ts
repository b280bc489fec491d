// `@parse` and `@validate` that name a Standard Schema (https://standardschema.dev), such as zod's or valibot's.
import { report } from "../base/problems.ts";
import { classOf, propertyOf } from "../base/properties.ts";
import type { Option } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import type { Rule } from "../rules/rules.ts";
import { willPrint } from "../write/printing.ts";
import type { Convert } from "./fields.ts";
import { reject, rejectWhole } from "./invalid.ts";
import { callUser, describeUserMessage } from "./user-code.ts";

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly SchemaIssue[] | undefined;
}

export interface StandardSchema<Out = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>;
    readonly types?: { readonly output: Out } | undefined;
  };
}

function runSchema([schema, value]: readonly [StandardSchema, unknown]): SchemaResult {
  const result = schema["~standard"].validate(value);
  if (!("then" in result)) return result;
  result.then(undefined, () => {});
  // zod answers with a promise when a transform throws, too.
  throw new Error("its schema threw an error, or is async and must be awaited in an async function");
}

/** A parse remembers a function's calls, so each schema must always give the same function. */
const schemaParsers: WeakMap<StandardSchema, (text: string) => unknown> = /* @__PURE__ */ new WeakMap();

/** The `@parse` function that a schema stands for. */
export function schemaParser<Out>(schema: StandardSchema<Out>): (text: string) => Out {
  const parse = (text: string): unknown => {
    const { value, issues } = runSchema([schema, text]);
    if (issues) throw new Error(issues.map(({ message }) => message).join("; "));
    return value;
  };
  if (!schemaParsers.has(schema)) schemaParsers.set(schema, parse);
  return schemaParsers.get(schema) as (text: string) => Out;
}

/** Reports an issue at the innermost option on its path. */
function reportIssue(owner: Option, { message, path = [] }: SchemaIssue): void {
  let target = owner;
  for (const segment of path) {
    const step = String(typeof segment === "object" ? segment.key : segment);
    const part = target.contents.find(({ key }) => key === step);
    if (!part) break;
    target = part;
  }
  // The schema had all of the owner's secrets in hand, so its message is searched for each.
  const option = { ...target, contents: owner.contents };
  const facts = { userMessage: message };
  if (!target.path) report(option, "invalid-value", describeUserMessage, facts);
  else (typeof target.value === "object" ? rejectWhole : reject)(option, describeUserMessage, facts);
}

/** The schema's output. An object keeps its class and the fields that the schema does not know, and so has dropped. */
function withOutput(parts: readonly Option[], value: unknown, output: unknown): unknown {
  const isRecord = parts.some((part) => part.item === part);
  if (
    isRecord ||
    classOf(value) !== "Object" ||
    !output ||
    Object.getPrototypeOf(output) !== Object.prototype
  )
    return output;
  for (const [key, made] of Object.entries(output)) {
    const read = propertyOf(value, key);
    const next = withOutput(parts.find((part) => part.key === key)?.contents ?? [], read, made);
    if (next !== read) (value as Record<string, unknown>)[key] = next;
  }
  return value;
}

/** Returns the value with the schema's defaults and transforms, or undefined after reporting its issues. */
function applySchema(option: Option, value: unknown, schema: StandardSchema): unknown {
  const owner = { ...option, value };
  try {
    const result = callUser(option, "validate", runSchema, [schema, value]) as SchemaResult | undefined;
    if (!result) return value;
    if (result.issues) {
      // A failure may come with no issues.
      for (const issue of result.issues[0] ? result.issues : [{ message: "" }]) reportIssue(owner, issue);
      return undefined;
    }
    // What is printed passes the schema again when it is read back.
    // @link printConfig
    if (willPrint(option.parse)) return value;
    return withOutput(option.contents, value, result.value);
  } catch (error) {
    return void reportIssue(owner, { message: messageOf(error) });
  }
}

/** For a schema on a field. */
export function conforming<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
  schema: StandardSchema,
): Out | undefined {
  const { failures } = option.parse;
  const value = convert(option);
  const isRead = option.input && option.parse.failures === failures;
  return isRead ? (applySchema(option, value, schema) as Out) : value;
}

/** For a schema on a type. */
export function conformsTo(schema: StandardSchema): Rule {
  return (_options, owner, value) => {
    if (value !== undefined) applySchema(owner, value, schema);
  };
}
