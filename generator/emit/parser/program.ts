// What only the root command has: the built-in flags, and the sources beside the command line.
import { SHELLS, splitKey } from "../../../runtime/index.ts";
import type { Config } from "../../model/model.ts";
import { builtInFlagsByRole } from "../../model/built-in-flags.ts";
import type { BuiltInRole } from "../../model/built-in-flags.ts";
import { builtInRows } from "../help/built-in.ts";
import type { MemberCode } from "./module.ts";
import { blockLiteral, dataLiteral, objectLiteral, optionalLiteral, stringLiteral } from "./syntax.ts";
import type { PropertyCode } from "./syntax.ts";
import type { Context } from "./type-names.ts";

function setsCode(flags: readonly string[], value: string | false): MemberCode<"Field"> {
  return ["sets", flags.length > 0 && dataLiteral(Object.fromEntries(flags.map((flag) => [flag, value])))];
}

/** The runtime looks each built-in option up by its key, so one whose flags are all removed keeps an empty entry. */
function builtInsCode({ module, cli }: Context, hasShortHelp: boolean): string {
  const flagsOf = builtInFlagsByRole(cli);
  const summaryOf = (role: BuiltInRole): string => builtInRows(cli).find((row) => row.role === role)!.summary;
  const entry = (role: BuiltInRole, ...more: MemberCode<"Field">[]): string => {
    if (flagsOf[role].length === 0) return "{}";
    const flags: MemberCode<"Field"> = ["flags", stringLiteral(flagsOf[role].join(" "))];
    const summary: MemberCode<"Field"> = ["summary", cli.completion && stringLiteral(summaryOf(role))];
    return objectLiteral(module.members("Field", [flags, ...more, summary]));
  };
  const bare: MemberCode<"Field"> = ["bare", "true"];
  const shortHelp = hasShortHelp ? flagsOf.help.filter((flag) => flag[1] !== "-") : [];
  const [noConfig] = flagsOf.noConfig;
  const offersNoConfig = !!cli.completion && !!noConfig;
  const configMembers: MemberCode<"Field">[] = [
    setsCode(flagsOf.noConfig, false),
    ["complete", cli.completion && '"files"'],
    ["listed", offersNoConfig && stringLiteral([...flagsOf.config, noConfig].join(" "))],
    ["descriptions", offersNoConfig && dataLiteral({ false: summaryOf("noConfig") })],
  ];
  const builtIns: PropertyCode[] = [
    ["help", entry("help", bare, setsCode(shortHelp, "short"))],
    ["version", flagsOf.version.length > 0 && entry("version", bare)],
    ["completion", cli.completion && entry("completion", ["choices", dataLiteral([...SHELLS.keys()])])],
    ["mcp", cli.mcp && entry("mcp", bare)],
    ["config", cli.config && entry("config", ...configMembers)],
    ["printConfig", cli.config && entry("printConfig", bare)],
  ];
  return (builtIns.filter(([, code]) => code).length > 1 ? blockLiteral : objectLiteral)(builtIns);
}

function configStage(
  { module, features }: Context,
  { files = [], formats = [], env, search, merge }: Config,
): string {
  const list = files.map((file) => dataLiteral(splitKey(file))).join(", ");
  const settings = module.members("ConfigSettings", [
    ["files", list && (search ? module.call("searchUpwards", list) : `() => [${list}]`)],
    ["merge", merge && module.runtime("weakestFirst")],
    ["modules", formats.includes("js") && module.runtime("loadModule")],
    ["hasKey", features.mayOwnExtends && module.runtime("isKnownKey")],
    ["pathVariable", optionalLiteral(env)],
  ]);
  return module.call("addConfigFiles", settings.some(([, code]) => code) ? objectLiteral(settings) : "");
}

function formatsCode({ module, cli }: Context): string | false {
  const parsed = (cli.config?.formats ?? []).filter((format) => format !== "js");
  return parsed.length > 0 && `[${parsed.map((format) => module.runtime(format)).join(", ")}]`;
}

function envFilesStage({ module, cli: { envFiles = [], config } }: Context): string | false {
  const others = config?.env ? [dataLiteral([config.env])] : [];
  return envFiles.length > 0 && module.call("addEnvFiles", dataLiteral([...envFiles]), ...others);
}

/** How `run` and `invoke` read the value, if they may have to wait for a function or for an answer. */
function readAsyncCode({ module, features: { runs, prompts, awaited } }: Context): string | false {
  const waits = runs && awaited.length > 0;
  if (prompts) return module.call("prompting", module.runtime(waits ? "readWaiting" : "readValue"));
  return waits && module.runtime("readWaiting");
}

export function programProperties(context: Context, hasShortHelp: boolean): MemberCode<"Program">[] {
  const { module, cli, features } = context;
  const stages = [
    cli.completion && module.call("showCompletion", stringLiteral(cli.name)),
    features.foldsHelp && module.runtime("showObjectHelp"),
    module.runtime("showHelp"),
    builtInFlagsByRole(cli).version.length > 0 &&
      module.call("showVersion", cli.versionCode ? module.use(cli.versionCode) : stringLiteral(cli.version!)),
    cli.mcp && module.runtime("refuseMcp"),
    features.hasVariables && module.runtime("addVariables"),
    envFilesStage(context),
    cli.config && configStage(context, cli.config),
  ];
  const awaited = features.writesArgv
    ? new Set(features.awaited.map((ref) => module.use(ref)))
    : new Set<string>();
  return [
    ["builtIns", builtInsCode(context, hasShortHelp)],
    ["stages", `[${stages.filter(Boolean).join(", ")}]`],
    ["formats", formatsCode(context)],
    ["afterRead", cli.config && module.runtime("printConfig")],
    ["sharesKeys", features.sharesKeys && "true"],
    ["readAsync", readAsyncCode(context)],
    ["hideSecrets", features.hasSecrets && module.runtime("hideSecrets")],
    ["callSync", awaited.size > 0 && module.call("withoutWaiting", ...awaited)],
    ["usageExitCode", optionalLiteral(cli.usageExitCode)],
  ];
}
