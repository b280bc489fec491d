// Joins a function's parameters into one command.
import type { Argument } from "../../model/model.ts";
import type { FieldPath } from "../../model/omission.ts";
import type { Doc } from "../comments/comment.ts";
import { splitParams } from "../comments/members.ts";
import type { ts } from "../compiler.cts";
import { report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { readShape } from "../types/objects/objects.ts";
import type { Body } from "./head-and-body.ts";
import { readParameter, takeParam } from "./parameters.ts";
import type { ReadParameter } from "./parameters.ts";

/** Reports what one command cannot have twice: a name, a `@subcommand` or a set of exclusive flags. */
function reportClashes(reader: Reader, parameters: readonly ReadParameter[]): void {
  const commands = parameters.flatMap(({ subcommands }) => subcommands ?? []);
  const seen = new Set<string | undefined>();
  for (const { key, location } of [...parameters.flatMap(({ shape }) => shape?.fields ?? []), ...commands]) {
    const message = `two parameters give a value named '${key}'`;
    if (seen.has(key)) report(reader, "duplicate-parameter", location, message, "rename one");
    seen.add(key);
  }
  for (const { key, location } of commands.slice(1)) {
    const message = `both '${commands[0]!.key}' and '${key}' are a @subcommand`;
    report(reader, "duplicate-subcommand", location, message, "join them into one union");
  }
  for (const { location } of parameters.filter(({ shape }) => shape?.alternatives).slice(1)) {
    const message = "this parameter cannot be read: an earlier destructured parameter is a union too";
    report(reader, "unsupported-parameter", location, message, "give one of them a name");
  }
}

/** Reads a function's parameters as fields, and how to pass each. `doc` is the function's comment. */
export function readSignature(
  reader: Reader,
  signature: ts.Signature,
  doc: Doc,
  path: FieldPath,
): Body & { arguments: Argument[] } {
  const { own, params } = splitParams(doc);
  const parameters = signature.parameters.map((one, index) =>
    readParameter(reader, one, index, params, path),
  );
  reportClashes(reader, parameters);
  // A destructured parameter has no name, so any that its `@param` gives it will do.
  if (parameters.some(({ argument }) => argument.kind === "destructured"))
    for (const [name, param] of params) if (!name.includes(".")) takeParam(reader, param);

  const ofFunction = { type: reader.checker.getAnyType(), properties: [], comments: [own] };
  const shapes = [...parameters.flatMap(({ shape }) => shape ?? []), readShape(reader, ofFunction, { path })];
  return {
    shape: {
      fields: shapes.flatMap(({ fields }) => fields),
      alternatives: shapes.find(({ alternatives }) => alternatives)?.alternatives,
      skipped: shapes.flatMap(({ skipped = [] }) => skipped),
      rules: shapes.flatMap(({ rules = [] }) => rules),
      validators: shapes.flatMap(({ validators = [] }) => validators),
    },
    subcommands: parameters.find(({ subcommands }) => subcommands)?.subcommands,
    arguments: parameters.map(({ argument }) => argument),
  };
}
