// The JSON Schema (draft 2020-12, which MCP assumes) for a tool's arguments.
import { allOptions } from "../../model/plan.ts";
import type { Cli } from "../../model/model.ts";
import type { Tool } from "../../model/tools.ts";
import { unlessEmpty } from "./json-text.ts";
import { fieldSchema, isNeeded, withDefinitions } from "./schema-types.ts";
import type { Schema } from "./schema-types.ts";

/** Hosts refuse `anyOf` at the top, so exclusive fields are all optional there, and only the parser judges them. */
export function toolSchema(cli: Cli, { fields }: Tool): Schema {
  const nearest = fields.filter((field) => fields.find(({ key }) => key === field.key) === field);
  return withDefinitions((context) => {
    const properties = nearest.map((field) => {
      // A variable or a config file may give the rest of an object.
      const whole = !cli.config && !allOptions([field.origin]).some(({ env }) => env);
      return [field.key, fieldSchema(field, { ...context, whole })] as const;
    });
    const required = nearest.filter(({ key }) =>
      fields.some((field) => field.key === key && isNeeded(field)),
    );
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      required: unlessEmpty(required.map(({ key }) => key)),
      additionalProperties: false,
    };
  }, true);
}
