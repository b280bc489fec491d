// A JSON Schema (draft 7, which editors support best) for a config file as it is cleanly written.
import { squash } from "../../../runtime/index.ts";
import type { Plan } from "../../model/plan.ts";
import { dataJson } from "../../model/show-data.ts";
import { commandsIn } from "../../model/surface.ts";
import type { SurfaceCommand } from "../../model/surface.ts";
import { jsonText } from "./json-text.ts";
import {
  alternativesSchema,
  descriptionSchema,
  objectSchema,
  propertiesOf,
  withDefinitions,
} from "./schema-types.ts";
import type { KeySchema, Schema, SchemaContext } from "./schema-types.ts";

/** A command's section takes its own keys, its parents', and those of any command below it. */
function sectionProperties(
  command: SurfaceCommand,
  parents: readonly SurfaceCommand[],
  context: SchemaContext,
): KeySchema[] {
  const fields = [...parents, ...commandsIn(command)].flatMap(({ object }) => propertiesOf(object, context));
  const sections = command.commands.map((below): KeySchema => {
    const body = objectSchema(sectionProperties(below, [...parents, command], context));
    return [below.name, { ...descriptionSchema({ summary: below.origin.command.summary }), ...body }];
  });
  const byKey = new Map<string, { schemas: Map<string, Schema>; others: string[] }>();
  for (const [key, schema, ...others] of [...fields, ...sections]) {
    const schemas = byKey.get(key)?.schemas ?? new Map<string, Schema>();
    byKey.set(key, { schemas: schemas.set(dataJson(schema), schema), others });
  }
  return [...byKey].map(([key, { schemas, others }]) => [
    key,
    schemas.size > 1 ? { anyOf: [...schemas.values()] } : [...schemas.values()][0]!,
    ...others,
  ]);
}

const EXTENDS: KeySchema = [
  "extends",
  {
    description: "Config files or packages to read first. A path starts from this file's folder.",
    anyOf: [{ type: "string" }, { type: "array", items: { type: "string" } }],
  },
];

/** A profile takes the keys of the top level, except the one that chooses it. */
function profilesProperty(own: readonly KeySchema[], chooser: string): KeySchema {
  const description = "Settings by profile. Those of the chosen profile override the ones at the top.";
  const additionalProperties = objectSchema(own.filter(([key]) => key !== chooser));
  return ["profiles", { description, type: "object", additionalProperties }];
}

export function schemaFile({ cli, surface }: Plan, notice: string): string {
  const program = surface();
  const body = withDefinitions((context) => {
    const own = sectionProperties(program, [], context);
    const ownsExtends = own.some(([key, , ...others]) =>
      [key, ...others].some((name) => squash(name) === "extends"),
    );
    const chooser = program.object.fields.find(({ profile }) => profile);
    const builtIn: KeySchema[] = [
      ["$schema", { type: "string" }],
      ...(program.config && !ownsExtends ? [EXTENDS] : []),
      ...(chooser ? [profilesProperty(own, chooser.key)] : []),
    ];
    return objectSchema([...builtIn, ...own], alternativesSchema(program.object, context));
  });
  const schema = {
    $comment: notice,
    $schema: "http://json-schema.org/draft-07/schema#",
    title: cli.name,
    ...descriptionSchema({ summary: cli.summary }),
    ...body,
  };
  return jsonText(schema);
}
