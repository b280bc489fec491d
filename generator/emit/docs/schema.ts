// A JSON Schema (draft 7, which editors support best) for a config file as it is cleanly written.
import { squash } from "../../../runtime/index.ts";
import { allCommands, allOptions, commandsAround } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";
import { typesIn } from "../../model/types/type-traits.ts";
import { jsonSafe, jsonText } from "./json-text.ts";
import {
  alternativesSchema,
  definitionKey,
  descriptionSchema,
  propertySchemas,
  objectSchema,
  ownSchema,
} from "./schema-types.ts";
import type { Schema } from "./schema-types.ts";

/** A command's section takes its own keys, its parents', and those of any command below it. */
function sectionEntries(plan: CommandPlan): [string, Schema, ...string[]][] {
  const owners = commandsAround(plan);
  const sections = plan.commands.map((command): [string, Schema] => [
    command.command.name,
    { ...descriptionSchema({ summary: command.command.summary }), ...objectSchema(sectionEntries(command)) },
  ]);
  const byKey = new Map<string, { schemas: Map<string, Schema>; others: string[] }>();
  for (const [key, schema, ...others] of [
    ...owners.flatMap(({ options }) => propertySchemas(options, false)),
    ...sections,
  ]) {
    const schemas = byKey.get(key)?.schemas ?? new Map<string, Schema>();
    byKey.set(key, { schemas: schemas.set(JSON.stringify(schema, jsonSafe), schema), others });
  }
  return [...byKey].map(([key, { schemas, others }]) => [
    key,
    schemas.size > 1 ? { anyOf: [...schemas.values()] } : [...schemas.values()][0]!,
    ...others,
  ]);
}

/** The recursive types that a schema refers to, and those that they refer to. */
function definitionsFor(schema: Schema, root: CommandPlan): Schema | undefined {
  const expressions = new Map<string, () => Schema>();
  for (const { field, nested } of allCommands(root).flatMap(({ options }) => allOptions(options))) {
    for (const type of typesIn(field.type)) {
      if (type.recursion === undefined) continue;
      for (const whole of [true, false])
        expressions.set(definitionKey(type.recursion, whole), () => ownSchema(type, { nested, whole }));
    }
  }
  if (expressions.size === 0) return undefined;
  const used = new Map<string, Schema>();
  const pending = [schema];
  for (const referrer of pending) {
    for (const [, name] of JSON.stringify(referrer, jsonSafe).matchAll(
      /\{"\$ref":"#\/definitions\/([\w-]+)"/g,
    )) {
      const definition = used.has(name!) ? undefined : expressions.get(name!)?.();
      if (!definition) continue;
      used.set(name!, definition);
      pending.push(definition);
    }
  }
  return Object.fromEntries(used);
}

const EXTENDS: [string, Schema] = [
  "extends",
  {
    description: "Config files or packages to read first. A path starts from this file's folder.",
    anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }],
  },
];

export function schemaFile({ cli, root }: Plan, notice: string): string {
  const entries = sectionEntries(root);
  const ownsExtends = entries.some(([key, , ...others]) =>
    [key, ...others].some((name) => squash(name) === "extends"),
  );
  const body = objectSchema(
    [["$schema", { type: "string" }], ...(cli.config && !ownsExtends ? [EXTENDS] : []), ...entries],
    alternativesSchema(cli.shape, root.options, false),
  );
  const schema = {
    $comment: notice,
    $schema: "http://json-schema.org/draft-07/schema#",
    title: cli.name,
    ...descriptionSchema({ summary: cli.summary }),
    ...body,
    definitions: definitionsFor(body, root),
  };
  return jsonText(schema);
}
