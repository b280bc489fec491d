// Writes the parser module of one CLI.
import type { LinkName } from "../../conversions/runtime-library.ts";
import { CODE_EXEMPTION } from "../../model/output.ts";
import { allCommands } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";
import { PUBLIC_TYPES, usesComment } from "../../model/runtime-files.ts";
import type { PublicType } from "../../model/runtime-files.ts";
import { hasDetails } from "../help/page.ts";
import type { HelpPage } from "../help/page.ts";
import { declareCommand } from "./commands.ts";
import type { ParserContext } from "./commands.ts";
import { exportsCode, omittedExportsComment } from "./exports.ts";
import { featuresOf } from "./features.ts";
import { pageWriter } from "./help-code.ts";
import { openModule } from "./module.ts";
import type { Placement } from "./module.ts";
import { openRecursions } from "./values/recursions.ts";
import { functionName, lineComment, stringLiteral } from "./syntax.ts";
import { declaredName, nameCommandTypes } from "./type-names.ts";

/** What a parser takes from the runtime, and from the user. */
export interface RuntimeUse {
  readonly uses: readonly LinkName[];
  /** The declarations among those that the parser exports as its own. */
  readonly exported: readonly string[];
  /** The user's files that it imports a value from. */
  readonly loaded: ReadonlySet<string>;
}

export interface ParserModule extends RuntimeUse {
  /** Not yet formatted, and without the runtime that a standalone parser holds. */
  readonly text: string;
}

function openProgram(plan: Plan, placement: Placement, hasShortHelp: boolean): ParserContext {
  const { cli, root } = plan;
  const module = openModule(placement, !!cli.standalone);
  const context = { module, cli, features: featuresOf(plan) };
  // The user's own name is taken first, so that it is never the one renamed.
  module.reserve(cli.declaration, declaredName(cli));
  const types = nameCommandTypes(context, root);
  const nameOf = ({ path }: CommandPlan): string => functionName(path.join(" ") || cli.name, "command");
  const definitions = new Map(allCommands(root).map((command) => [command, module.declare(nameOf(command))]));
  return {
    ...context,
    root,
    types,
    hasShortHelp,
    definitions,
    recursions: openRecursions(module),
    choiceLists: new Map(),
  };
}

/** The runtime's declarations that a user imports from the parser, and the statements that pass them on. */
function publicNames({ module, cli, features }: ParserContext): { names: string[]; code: string } {
  const types: PublicType[] = [...new Set(features.exports.flatMap((name) => PUBLIC_TYPES[name]))].sort();
  const values = features.runs ? (["UsageError"] as const) : [];
  // A `@complete` function's result is typed from the runtime folder, or from a standalone parser.
  const forCompleters = cli.completion ? (["Candidate"] as const) : [];
  const names = [...values, ...types, ...forCompleters];
  for (const name of names) module.runtime(name);
  const from = `from ${stringLiteral(module.runtimeSpecifier)};`;
  const statements = [
    values.length > 0 && `export { ${values.join(", ")} } ${from}`,
    types.length > 0 && `export type { ${types.join(", ")} } ${from}`,
  ];
  return { names, code: cli.standalone ? "" : statements.filter(Boolean).join("\n") };
}

export function parserModule(
  plan: Plan,
  pages: ReadonlyMap<CommandPlan, HelpPage>,
  placement: Placement,
  notice: string,
): ParserModule {
  const program = openProgram(plan, placement, [...pages.values()].some(hasDetails));
  const { module, cli, root } = program;
  const pageCode = pageWriter(module, [...pages.values()]);
  for (const command of allCommands(root)) declareCommand(program, command, pages.get(command)!, pageCode);
  program.recursions.finish();
  const exports = exportsCode(program);
  const passedOn = publicNames(program);
  const skipped = cli.unsupported?.length ? ["Left out by @skipUnsupported:", ...cli.unsupported] : [];
  const uses = module.uses();
  const parts = [
    [lineComment(notice), CODE_EXEMPTION, ...module.imports()].join("\n"),
    passedOn.code,
    omittedExportsComment(program),
    skipped.map(lineComment).join("\n"),
    module.types.map((type) => (type.includes("\n") ? `\n${type}\n` : type)).join("\n"),
    ...module.functions,
    exports,
    cli.standalone ? "" : usesComment(uses),
  ];
  return { text: parts.join("\n\n"), uses, exported: passedOn.names, loaded: module.loaded };
}
