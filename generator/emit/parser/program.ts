// What only the root has: the built-in flags, and the sources beside the words.
import type { Cli, CodeRef, Config } from "../../model/model.ts";
import { allCommands, allOptions, allShapes, builtInFlagsByRole, versionFlagsOf } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { typesIn } from "../../model/type-traits.ts";
import { SHELLS, splitKey } from "../../../runtime/index.ts";
import type { Module } from "./module.ts";
import { blockLiteral, dataLiteral, objectLiteral, optionalLiteral, stringLiteral } from "./syntax.ts";
import type { Property } from "./syntax.ts";

interface Root {
  readonly module: Module;
  readonly layered: boolean;
  readonly cli: Cli;
  readonly root: CommandPlan;
}

export function everyOption(root: CommandPlan): Option[] {
  return allCommands(root).flatMap((command) => allOptions(command.options));
}

/** The user's functions that reading a value calls. */
function functionsCalled(root: CommandPlan): CodeRef[] {
  const ofFields = everyOption(root).flatMap(({ field, defaultValue }) => [
    ...typesIn(field.type).flatMap((type) => [
      ...(type.validators ?? []),
      ...(type.kind === "custom" ? [type.parse] : []),
    ]),
    ...(defaultValue.kind === "code" && defaultValue.call ? [defaultValue.ref] : []),
  ]);
  return [
    ...ofFields,
    ...allCommands(root)
      .flatMap(allShapes)
      .flatMap(([shape]) => shape.validators ?? []),
  ];
}

/** Those that parsing must wait for. */
export function awaitedFunctions(root: CommandPlan): CodeRef[] {
  return functionsCalled(root).filter((ref) => ref.async);
}

function builtInsCode(cli: Cli): string {
  const entry = (flags: readonly string[], ...more: Property[]): string | false =>
    flags.length > 0 && objectLiteral([["flags", stringLiteral(flags.join(" "))], ...more]);
  const { help, version, completion, config, printConfig } = builtInFlagsByRole(cli);
  const bare: Property = ["bare", "true"];
  const builtIns: Property[] = [
    ["help", entry(help, bare) || "{}"],
    ["version", entry(version, bare)],
    ["completion", entry(completion, ["choices", dataLiteral([...SHELLS.keys()])])],
    ["config", entry(config, ["complete", cli.completion && '"files"']) || (cli.config && "{}")],
    ["printConfig", entry(printConfig, bare)],
  ];
  return (builtIns.filter(([, code]) => code).length > 1 ? blockLiteral : objectLiteral)(builtIns);
}

function configCode({ files = [], formats = [], env, search }: Config): string {
  const list = files.map((file) => dataLiteral(splitKey(file))).join(", ");
  const settings: Property[] = [
    ["files", list && (search ? `cli.upwards(${list})` : `() => [${list}]`)],
    ["formats", formats.length > 0 && `[${formats.map((format) => `cli.${format}`).join(", ")}]`],
    ["pathVariable", optionalLiteral(env)],
  ];
  return `cli.addConfigFiles(${settings.some(([, code]) => code) ? objectLiteral(settings) : ""})`;
}

export function programProperties({ module, cli, root, layered }: Root): Property[] {
  const options = everyOption(root);
  const stages = [
    cli.completion && `cli.showCompletion(${stringLiteral(cli.name)})`,
    "cli.showHelp",
    versionFlagsOf(cli).length > 0 && `cli.showVersion(${stringLiteral(cli.version!)})`,
    options.some(({ env }) => env) && "cli.addVariables",
    cli.config && configCode(cli.config),
  ];
  const awaited = [...new Set(awaitedFunctions(root).map((ref) => module.use(ref)))];
  const read = awaited.length > 0 ? "cli.readWaiting" : undefined;
  const asks = options.some(({ field }) => field.prompt !== undefined);
  return [
    ["builtIns", builtInsCode(cli)],
    ["stages", `[${stages.filter(Boolean).join(", ")}]`],
    ["report", cli.config && "cli.printConfig"],
    ["settle", asks ? `cli.prompting(${read ?? "cli.readValue"})` : read],
    ["mask", options.some(({ secret }) => secret) && functionsCalled(root).length > 0 && "cli.maskSecrets"],
    ["censor", options.some(({ secret }) => secret) && "cli.censorErrors"],
    ["layered", layered && "true"],
    ["unawaited", read && `cli.withoutWaiting(${awaited.join(", ")})`],
    ["usageExitCode", optionalLiteral(cli.usageExitCode)],
  ];
}
