// What a program does beyond parsing flags. The emitter writes a setting only if one of these needs it.
import { squash } from "../../../runtime/index.ts";
import { EXPORT_NAMES } from "../../model/exports.ts";
import type { ExportName } from "../../model/exports.ts";
import type { CodeRef } from "../../model/model.ts";
import {
  allCommands,
  allOptions,
  allShapes,
  commandNamesOf,
  configKeysOf,
  defaultCommandOf,
  lineage,
  optionsOf,
  shadowingFlagsOf,
  spellingsOf,
} from "../../model/plan.ts";
import type { CommandPlan, Option, Plan } from "../../model/plan.ts";
import { toolsOf } from "../../model/tools.ts";
import type { Tool } from "../../model/tools.ts";
import { typesIn } from "../../model/types/type-traits.ts";
import { excludedFlagsOf } from "./exclusions.ts";
import { isLarge, opensOnDemand } from "./large-commands.ts";

export interface Features {
  /** The functions that the parser exports. */
  readonly exports: readonly ExportName[];
  /** It exports `run` or `invoke`, which call handlers and can prompt. */
  readonly runs: boolean;
  /** It exports `toArgv`. */
  readonly writesArgv: boolean;
  /** It turns values back into data: for `toArgv`, for `--print-config`, or for a prompt's default. */
  readonly writesValues: boolean;
  readonly prompts: boolean;
  readonly hasVariables: boolean;
  /** It has a source beside the command line. */
  readonly hasLayers: boolean;
  readonly hasSecrets: boolean;
  /** The user's async functions that parsing must wait for. */
  readonly awaited: readonly CodeRef[];
  readonly hasAsyncCompletion: boolean;
  /** What `--mcp` serves. */
  readonly tools: readonly Tool[];
  /** The flags that completion leaves out once an option is given. */
  readonly excludedFlags: ReadonlyMap<Option, readonly string[]>;
  /** The options that have a flag of a parent command's. It is empty unless a config file or a default command must tell the two apart. */
  readonly shadowing: ReadonlySet<Option>;
  /** The objects that a parse opens only if the line names them. */
  readonly onDemand: ReadonlySet<Option>;
  /** A page of help may show nested objects as one row each. */
  readonly foldsHelp: boolean;
  /** A field or a command may have the config key `extends`, which then names no file. */
  readonly mayOwnExtends: boolean;
  /** A config key has two meanings on one command line, so `--print-config` must check where it writes one. */
  readonly sharesKeys: boolean;
}

/** The user's functions that reading an option's value calls. */
function functionsOf({ field, defaultValue }: Option): CodeRef[] {
  return [
    ...typesIn(field.type).flatMap((type) => [
      ...(type.validators ?? []),
      ...(type.kind === "custom" ? [type.parse] : []),
    ]),
    ...(defaultValue.kind === "code" && defaultValue.call ? [defaultValue.ref] : []),
  ];
}

function shadowingOptionsOf(command: CommandPlan): Option[] {
  const flags = shadowingFlagsOf(command);
  return flags.size > 0
    ? allOptions(command.options).filter((option) => spellingsOf(option).some((flag) => flags.has(flag)))
    : [];
}

/** Whether a command's name or one of its config keys is also a key of a command above it. */
function sharesKeyWithParents(command: CommandPlan): boolean {
  const above = lineage(command).slice(0, -1);
  const taken = new Set(configKeysOf(above.flatMap(({ options }) => options)).map(squash));
  return [...commandNamesOf(command), ...configKeysOf(command.options)].some((key) => taken.has(squash(key)));
}

export function featuresOf({ cli, root, surface }: Plan): Features {
  const commands = allCommands(root);
  const options = optionsOf(commands);
  const shapes = commands.flatMap(allShapes).map(([shape]) => shape);
  const functions = [...options.flatMap(functionsOf), ...shapes.flatMap(({ validators = [] }) => validators)];
  const exports = EXPORT_NAMES.filter((name) => cli.exports?.includes(name) ?? true);
  const runs = exports.includes("run") || exports.includes("invoke");
  const writesArgv = exports.includes("toArgv");
  const prompts = runs && options.some(({ field }) => (field.prompt ?? field.confirm) !== undefined);
  const hasVariables = options.some(({ env }) => env);
  const inLargeCommands = optionsOf(commands.filter(isLarge));
  const keys = cli.config
    ? commands.flatMap((one) => [...commandNamesOf(one), ...configKeysOf(one.options)])
    : [];
  return {
    exports,
    runs,
    writesArgv,
    writesValues: writesArgv || prompts || !!cli.config,
    prompts,
    tools: cli.mcp ? toolsOf(surface()) : [],
    hasVariables,
    hasLayers: hasVariables || !!cli.config,
    hasSecrets: options.some(({ secret }) => secret),
    awaited: functions.filter((ref) => ref.async),
    shadowing: new Set(
      cli.config || commands.some(defaultCommandOf) ? commands.flatMap(shadowingOptionsOf) : [],
    ),
    onDemand: new Set(inLargeCommands.filter(opensOnDemand)),
    foldsHelp: commands.some(isLarge) && options.some(({ nested }) => nested.size > 0),
    mayOwnExtends: keys.some((key) => squash(key) === "extends"),
    sharesKeys: !!cli.config && commands.some(sharesKeyWithParents),
    excludedFlags: cli.completion ? excludedFlagsOf(root) : new Map(),
    hasAsyncCompletion: !!cli.completion && options.some(({ field }) => field.complete?.async),
  };
}
