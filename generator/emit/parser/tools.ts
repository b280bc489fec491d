// The function that describes the program as an MCP server.
import type { Data } from "../../model/model.ts";
import { dataJson } from "../../model/show-data.ts";
import { descriptionSchema } from "../docs/schema-types.ts";
import { toolSchema } from "../docs/tool-schema.ts";
import {
  blockLiteral,
  dataLiteral,
  functionName,
  objectLiteral,
  optionalLiteral,
  stringLiteral,
} from "./syntax.ts";
import type { PropertyCode } from "./syntax.ts";
import type { Context } from "./type-names.ts";

/** A schema as it is sent, without undefined members and with a bigint as text. */
function jsonLiteral(value: unknown): string {
  return dataLiteral(JSON.parse(dataJson(value)) as Data);
}

/** Returns the function's name. */
export function declareServer({ module, cli, features }: Context): string {
  const name = module.declare(functionName(cli.name, "server"));
  const tools = features.tools.map((tool) => {
    const schema = toolSchema(cli, tool);
    const properties = Object.entries(schema.properties as object).map(
      ([key, one]) => [key, jsonLiteral(one)] as const,
    );
    return { ...tool, schema, properties };
  });

  // A parent's field is an argument of every tool below it, and its schema is written once.
  const seen = new Set<string>();
  const constants = new Map<string, string>();
  for (const [key, code] of tools.flatMap(({ properties }) => properties)) {
    if (seen.has(key + code) && !constants.has(code))
      constants.set(code, module.declare(functionName(key, "schema")));
    seen.add(key + code);
  }

  const entries = tools.map(({ name, command: { origin }, readOnly, schema, properties }) => {
    const named = properties.map(([key, code]): PropertyCode => [key, constants.get(code) ?? code]);
    const keywords = Object.entries(schema).map(([keyword, value]): PropertyCode => [
      keyword,
      keyword === "properties" ? objectLiteral(named) : value !== undefined && jsonLiteral(value),
    ]);
    return blockLiteral([
      ["name", stringLiteral(name)],
      ["path", dataLiteral([...origin.path])],
      ["description", optionalLiteral(descriptionSchema(origin.command).description)],
      ["annotations", readOnly && "{ readOnlyHint: true }"],
      ["inputSchema", objectLiteral(keywords)],
    ]);
  });
  // The protocol asks every server for a version.
  const version = cli.versionCode ? module.use(cli.versionCode) : stringLiteral(cli.version ?? "0.0.0");
  const server = blockLiteral([
    [
      "serverInfo",
      objectLiteral([
        ["name", stringLiteral(cli.name)],
        ["version", version],
      ]),
    ],
    ["instructions", !!cli.subcommands && optionalLiteral(descriptionSchema(cli).description)],
    ["tools", `[${entries.join(", ")}]`],
  ]);
  const declarations = [...constants].map(([code, constant]) => `const ${constant} = ${code};\n`).join("");
  module.addFunction(
    () => `function ${name}(): ${module.runtime("ToolServer")} {\n${declarations}return ${server};\n}`,
  );
  return name;
}
