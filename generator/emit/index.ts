// Turns the plan of one CLI into its files: the parser, the help, and any manuals and schema.
import path from "node:path";
import { ENDINGS, notice } from "../model/output.ts";
import type { DocsFormat } from "../model/output.ts";
import { allCommands, lineage } from "../model/plan.ts";
import type { Plan } from "../model/plan.ts";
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
  const fileFor = (kind: keyof typeof ENDINGS): string =>
    path.join(placement.directory, cli.name + ENDINGS[kind]);
  const manuals = new Map(allCommands(root).map((command) => [command, manualOf(cli, command)]));
  const pages = new Map(
    allCommands(root).map((command) => [command, pageFrom(lineage(command).map((one) => manuals.get(one)!))]),
  );
  const listed = [...manuals]
    .filter(
      ([command]) =>
        !lineage(command)
          .slice(1)
          .some((one) => one.command.hidden),
    )
    .map(([, manual]) => manual);

  const { text: parser, ...runtimeUse } = parserModule(plan, pages, placement, header);
  const files = new Map([[fileFor("help"), helpFile(plan, pages, header)]]);
  if (docs.includes("markdown"))
    files.set(fileFor("markdown"), await formatter.format(fileFor("markdown"), markdownFile(listed, header)));
  if (docs.includes("man")) files.set(fileFor("man"), manFile(listed, header));
  if (docs.includes("json"))
    files.set(
      fileFor("json"),
      await formatter.format(fileFor("json"), jsonFile(plan, header), { tidy: true }),
    );
  if (schema)
    files.set(
      fileFor("schema"),
      await formatter.format(fileFor("schema"), schemaFile(plan, header), { tidy: true }),
    );
  return { parser, files, ...runtimeUse };
}
