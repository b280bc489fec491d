// Turns the plan of one CLI into its files: the parser, the help, and any manuals and schema.
import path from "node:path";
import { ENDINGS, notice } from "../model/output.ts";
import type { DocsFormat, OutputKind } from "../model/output.ts";
import { allCommands, lineage } from "../model/plan.ts";
import type { CommandPlan, Plan } from "../model/plan.ts";
import { relativePath } from "../project/disk.ts";
import type { Formatter } from "./format.ts";
import { helpFile } from "./help/help-file.ts";
import { jsonFile } from "./docs/json.ts";
import { manFile } from "./docs/man.ts";
import { manualOf } from "./help/manual.ts";
import { markdownFile } from "./docs/markdown.ts";
import type { Placement } from "./parser/module.ts";
import { pageFrom } from "./help/page.ts";
import { parserModule } from "./parser/index.ts";
import type { RuntimeUse } from "./parser/index.ts";
import { schemaFile } from "./docs/schema.ts";

export type { Placement } from "./parser/module.ts";

/** A CLI to generate, and where its files go. */
export interface Job {
  readonly plan: Plan;
  readonly placement: Placement;
}

/** The optional outputs. */
export interface Extras {
  readonly docs?: readonly DocsFormat[] | undefined;
  readonly schema?: boolean | undefined;
}

export interface Emitted extends RuntimeUse {
  /** The parser, not yet formatted, and without the runtime that a standalone one holds. */
  readonly parser: string;
  /** The other files, by absolute path. */
  readonly files: Map<string, string>;
}

export async function emitCli(
  { plan, placement }: Job,
  { docs = [], schema }: Extras,
  formatter: Formatter,
): Promise<Emitted> {
  const { cli, root } = plan;
  const header = notice(
    relativePath(placement.directory, path.resolve(placement.cwd, cli.declaration.module)),
  );
  const fileFor = (kind: OutputKind): string => path.join(placement.directory, cli.name + ENDINGS[kind]);
  const manuals = new Map(allCommands(root).map((command) => [command, manualOf(cli, command)]));
  const pages = new Map(
    allCommands(root).map((command) => [command, pageFrom(lineage(command).map((one) => manuals.get(one)!))]),
  );
  const isListed = (plan: CommandPlan): boolean =>
    !plan.parent || (!plan.command.hidden && isListed(plan.parent));
  const listed = [...manuals].flatMap(([command, manual]) => (isListed(command) ? manual : []));

  const { text: parser, ...runtimeUse } = parserModule(plan, pages, placement, header);
  const files = new Map([[fileFor("help"), helpFile(plan, pages, header)]]);
  const addFormatted = async (kind: OutputKind, text: string, tidy = true): Promise<unknown> =>
    files.set(fileFor(kind), await formatter.format(fileFor(kind), text, { tidy }));
  if (docs.includes("markdown")) await addFormatted("markdown", markdownFile(listed, header), false);
  if (docs.includes("man")) files.set(fileFor("man"), manFile(listed, header));
  if (docs.includes("json")) await addFormatted("json", jsonFile(plan, header));
  if (schema) await addFormatted("schema", schemaFile(plan, header));
  return { parser, files, ...runtimeUse };
}
