// Finds the field that each `@implies` names, and checks the value that it gives.
import type { DiagnosticCode } from "../model/codes/index.ts";
import { error, suggest } from "../model/diagnostic.ts";
import type { Diagnostic, Hint } from "../model/diagnostic.ts";
import type { Data, WrittenImplication } from "../model/model.ts";
import { optionAt } from "../model/plan.ts";
import type { Implication, Option } from "../model/plan.ts";
import { holdsPassword, mayHoldSecret } from "../model/secrets.ts";
import { hasParser, isObjectLike, isPlainObject, takesBoolean } from "../model/types/type-traits.ts";
import { settleValue } from "./default-values.ts";

/** The value is JSON or a word, as after `@default`. For a field with `@parse` it is always the text to parse. */
function writtenValue({ field }: Option, text: string): Parameters<typeof settleValue>[1] {
  const word = /^(["']).*\1$/.test(text) ? text.slice(1, -1) : text;
  try {
    const value = JSON.parse(text) as Data;
    const needsParsing = typeof value === "number" && hasParser(field.type);
    return needsParsing ? { kind: "word", word } : { kind: "literal", value, word };
  } catch {
    return { kind: "word", word };
  }
}

/** Whether only plain objects lead to the path, and no list, record or union. */
function isReachable(options: readonly Option[], path: string): boolean {
  const around = [...path.matchAll(/\./g)].flatMap(
    ({ index }) => optionAt(options, path.slice(0, index)) ?? [],
  );
  return around.every(({ field }) => isPlainObject(field));
}

function resolve(
  option: Option,
  options: readonly Option[],
  written: WrittenImplication,
): Implication | Diagnostic {
  const { field: path, value, location = option.field.location } = written;
  const invalid = (reason: string, hint?: Hint, code: DiagnosticCode = "invalid-implication"): Diagnostic =>
    error(code, location, `@implies cannot be obeyed: ${reason}`, hint);
  const target = optionAt(options, path);
  if (!target) {
    const keys = options.filter((other) => other !== option).map(({ field }) => field.key);
    const hint = suggest(path, keys) ?? "write a property's name or its dotted path, not its flag";
    return invalid(`'${path}' is not a field of the same object`, hint, "unknown-field");
  }
  if (target === option) return invalid("a field cannot imply itself");
  if (target.flagOnly && !option.flagOnly)
    return invalid(`only the command line may give '${path}'`, `put @flagOnly on '${option.field.key}' too`);
  if (target.field.profile)
    return invalid(`'${path}' chooses a profile, which is read before anything is implied`);
  if (!isReachable(options, path)) return invalid(`'${path}' is within a list, a record or a union`);
  if (isObjectLike(target.field.type) && value !== "null")
    return invalid(`'${path}' is an object`, "name one of its fields, with a dot");
  if (value === undefined && !takesBoolean(target.field.type, true))
    return invalid(`'${path}' is not a boolean`, `give it a value, as in @implies ${path}=<value>`);
  const settled = settleValue(target, writtenValue(target, value ?? "true"));
  if (typeof settled === "string") return invalid(`the value for '${path}' is not valid: ${settled}`);
  if (settled.kind === "parsed")
    return invalid(`'${path}' has @parse`, "write the text that a user would type");
  const isPublic = !mayHoldSecret(target) && !holdsPassword(settled.data);
  return { path, data: settled.data, shown: isPublic ? (settled.shown ?? "") : undefined };
}

/** Fills in the `implications` of one object's options, and records the mistakes among their `problems`. */
export function planImplications(options: readonly Option[]): void {
  for (const option of options) {
    for (const written of option.field.implies ?? []) {
      const result = resolve(option, options, written);
      if ("path" in result) option.implications.push(result);
      else if (!written.foreign) option.problems.push(result);
    }
  }
}
