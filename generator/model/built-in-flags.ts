// The flags that a program has beside those of its fields, such as `--help`.
import type { Cli, Command, Shape } from "./model.ts";
import { ownShapes, typesIn } from "./types/type-traits.ts";

export function configFlagsOf(cli: Cli): readonly string[] {
  return cli.config ? (cli.config.flags ?? ["--config"]) : [];
}

function hasUnknownField({ fields }: Shape): boolean {
  return fields.some(
    ({ unknown, type }) => unknown || typesIn(type).flatMap(ownShapes).some(hasUnknownField),
  );
}

function collectsUnknownFlags({ shape, subcommands }: Command): boolean {
  return hasUnknownField(shape) || !!subcommands?.commands.some(collectsUnknownFlags);
}

/** `@configFlag --settings` adds `--no-settings`. A program with an `@unknown` field leaves these flags to the tool that it wraps. */
function noConfigFlagsOf(cli: Cli): string[] {
  if (!cli.config || collectsUnknownFlags(cli)) return [];
  const long = configFlagsOf(cli).filter((flag) => flag[1] === "-");
  return [...new Set([...long.map((flag) => "--no" + flag.slice(1)), "--no-config"])];
}

export type BuiltInRole = "config" | "noConfig" | "printConfig" | "completion" | "mcp" | "help" | "version";

export function builtInFlagsByRole(cli: Cli): Record<BuiltInRole, readonly string[]> {
  return {
    config: configFlagsOf(cli),
    noConfig: noConfigFlagsOf(cli),
    printConfig: cli.config ? ["--print-config"] : [],
    completion: cli.completion ? [cli.completionFlag ?? "--completion"] : [],
    mcp: cli.mcp ? ["--mcp"] : [],
    help: cli.helpFlags ?? ["--help", "-h"],
    version: cli.version === undefined ? [] : (cli.versionFlags ?? ["--version", "-V"]),
  };
}

export function builtInFlagsOf(cli: Cli): string[] {
  return Object.values(builtInFlagsByRole(cli)).flat();
}
