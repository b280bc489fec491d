import type { Page } from "../../../runtime/index.ts";
import { CODE_EXEMPTION } from "../../model/output.ts";
import { allCommands, hasComputedDefault } from "../../model/plan.ts";
import type { CommandPlan, Plan } from "../../model/plan.ts";
import { PUBLIC_TYPES } from "../../model/runtime-files.ts";
import { declareCommand } from "./commands.ts";
import { exportsCode } from "./exports.ts";
import { pageWriter } from "./help-code.ts";
import { openModule } from "./module.ts";
import type { Placement } from "./module.ts";
import { everyOption } from "./program.ts";
import { openRecursions } from "./recursions.ts";
import { functionName, lineComment, stringLiteral } from "./syntax.ts";
import { declared, nameCommandTypes } from "./type-names.ts";

/** The parser module before it is formatted. */
export function parserFile(
  { cli, root }: Plan,
  pages: ReadonlyMap<CommandPlan, Page>,
  placement: Placement,
  notice: string,
): string {
  const module = openModule(placement);
  const context = { module, cli };
  // The user's own name is claimed first, so that it is never the one renamed.
  declared(context);
  const types = nameCommandTypes(context, root);
  const commands = allCommands(root);
  const definitions = new Map(
    commands.map((plan) => [plan, module.declare(functionName(plan.path.join(" ") || cli.name, "command"))]),
  );
  const layered = !!cli.config || everyOption(root).some(({ env }) => env);
  const computes = everyOption(root).some((option) => option.nested.size > 0 && hasComputedDefault(option));
  const recursions = openRecursions(module);
  const program = {
    ...context,
    root,
    types,
    definitions,
    layered,
    computes,
    recursions,
    choiceLists: new Map<string, string>(),
  };
  const pageCode = pageWriter(module, [...pages.values()]);
  for (const plan of commands) declareCommand(program, plan, pages.get(plan)!, pageCode);
  recursions.finish();
  const exports = exportsCode(program);
  const runtime = stringLiteral(module.runtimeSpecifier);
  const left = cli.unsupported?.length ? ["Left out by @skipUnsupported:", ...cli.unsupported] : [];
  return [
    [lineComment(notice), CODE_EXEMPTION, ...module.imports()].join("\n"),
    `export { UsageError } from ${runtime};\nexport type { ${PUBLIC_TYPES.join(", ")} } from ${runtime};`,
    left.map(lineComment).join("\n"),
    module.types.map((type) => (type.includes("\n") ? `\n${type}\n` : type)).join("\n"),
    ...module.functions,
    exports,
  ].join("\n\n");
}
