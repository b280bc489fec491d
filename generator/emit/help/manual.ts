// What there is to say of a command, before it is laid out as help, Markdown or a man page.
import { printable } from "../../../runtime/index.ts";
import type { Cli, Listing, Shape } from "../../model/model.ts";
import { kebabCase } from "../../model/names.ts";
import { allOptions, configFlagsOf, helpFlagsOf, lineage } from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import { alternativesOf, ownShapes, typesIn, withoutNull } from "../../model/type-traits.ts";
import { parseExample, parseProse } from "./prose.ts";
import type { Block } from "./prose.ts";
import { notesOf, ruleNotes } from "./notes.ts";
import { flagsTerm, positionalTerm, termOf, usageTerm } from "./terms.ts";

export interface Entry {
  readonly term: string;
  readonly summary: readonly Block[];
  readonly details: readonly Block[];
  readonly notes: readonly string[];
}

export interface Chapter {
  readonly title: string;
  readonly about: readonly Block[];
  readonly entries: Entry[];
  /** It shows a default command's options, which the other commands do not inherit. */
  readonly borrowed?: boolean;
}

export interface Manual {
  /** The words that run the command. */
  readonly title: string;
  readonly summary: readonly Block[];
  readonly details: readonly Block[];
  readonly usage: string;
  /** Its own flags only: a parent's are in the parent's manual. */
  readonly chapters: readonly Chapter[];
  readonly examples: readonly Block[];
  readonly epilog: readonly Block[];
}

interface Draft {
  readonly chapters: Map<string, Chapter>;
  readonly ruleNotes: Map<Option, string[]>;
  /** The flags that must always be given. */
  readonly required: Option[];
}

function entry(term: string, { summary, details }: Listing, notes: readonly string[] = []): Entry {
  return { term, summary: parseProse(summary), details: parseProse(details), notes };
}

function chapterOf({ chapters }: Draft, title: string, about?: string): Chapter {
  if (!chapters.has(title))
    chapters.set(title, { title: printable(title), about: parseProse(about), entries: [] });
  return chapters.get(title)!;
}

/** What the flags of an object's fields start with. */
function objectName({ field, flags }: Option): string {
  return flags[0]?.slice(2) ?? field.prefix ?? kebabCase(field.key);
}

function addNested(draft: Draft, option: Option, heading: string, condition: string | undefined): void {
  const { field, flags, fallback } = option;
  const variants = typesIn(field.type).flatMap((type) => (type.kind === "variants" ? type.variants : []));
  for (const [shape, options] of option.nested) {
    if (shape.tag) {
      const title = `With ${flags[0]} ${shape.tag.value}`;
      chapterOf(draft, title, variants.find((variant) => variant.shape === shape)?.summary);
      addShape(draft, shape, options, title, "");
    } else {
      const always = field.type.kind === "object" && (fallback.data !== undefined || !!fallback.code);
      const isItem = !alternativesOf(field.type).some((member) => ownShapes(member).includes(shape));
      const when = isItem ? "in each item" : `if ${objectName(option)} is used`;
      addShape(draft, shape, options, heading, always ? condition : when);
    }
  }
}

/** `condition` is undefined for an object that always exists. */
function addShape(
  draft: Draft,
  shape: Shape,
  options: readonly Option[],
  inherited: string,
  condition: string | undefined,
): void {
  ruleNotes(shape.rules ?? [], options, draft.ruleNotes);
  for (const option of options
    .filter(({ hidden }) => !hidden)
    .toSorted((a, b) => Number(!!a.field.passthrough) - Number(!!b.field.passthrough))) {
    const { field, flags, positional } = option;
    const within = [...option.nested].filter(([{ tag }]) => !tag).flatMap(([, nested]) => allOptions(nested));
    const ownHeading =
      !field.flatten && within.some((one) => one.flags.length > 0 && !one.positional && !one.hidden);
    const heading = field.group ?? (ownHeading ? `Options for ${objectName(option)}` : inherited);
    const isObject = withoutNull(field.type).kind === "object";
    if (
      option.required &&
      condition === undefined &&
      !positional &&
      !field.passthrough &&
      field.prompt === undefined
    )
      draft.required.push(option);
    if (flags.length === 0) chapterOf(draft, heading, ownHeading ? field.summary : undefined);
    else if (!(isObject && field.positional)) {
      const title = positional || field.passthrough ? (field.group ?? "Arguments") : heading;
      const listing = isObject && !field.summary ? { ...field, summary: "Several of these at once." } : field;
      chapterOf(draft, title).entries.push(
        entry(termOf(option), listing, notesOf(option, condition, draft.ruleNotes.get(option) ?? [])),
      );
    }
    addNested(draft, option, heading, condition);
  }
}

function addCommands(draft: Draft, { commands, command: parent }: CommandPlan): void {
  for (const { command } of commands.filter((one) => !one.command.hidden)) {
    const notes = [
      ...(command.deprecated === undefined
        ? []
        : [printable(`deprecated${command.deprecated && ": "}${command.deprecated}`)]),
      ...(parent.subcommands!.default === command.name ? ["default"] : []),
    ];
    const term = [command.name, ...(command.aliases ?? [])].join(", ");
    chapterOf(draft, command.group ?? "Commands").entries.push(
      entry(term, { summary: command.summary }, notes),
    );
  }
}

/** The built-in flags that the user's own have not taken. Below the root, only a help flag that has lost a spelling. */
function builtInEntries(cli: Cli, plan: CommandPlan): Entry[] {
  const taken = new Set(
    lineage(plan).flatMap(({ options }) => allOptions(options).flatMap((option) => option.flags)),
  );
  const row = (flags: readonly string[], value: string, summary: string, notes: string[] = []): Entry[] => {
    const left = flags.filter((flag) => !taken.has(flag));
    const changed = allOptions(plan.options).some((option) =>
      option.flags.some((flag) => flags.includes(flag)),
    );
    return left.length > 0 && (!plan.parent || changed)
      ? [entry(flagsTerm(left) + value, { summary }, notes)]
      : [];
  };
  const { config } = cli;
  const formats = ["JSON", ...(config?.formats ?? []).map((format) => format.toUpperCase())];
  const configNotes = [
    "repeatable",
    ...(config?.files?.length ? [printable(`default: ${config.files.join(", ")}`)] : []),
    ...(config?.env ? [`env: ${config.env}`] : []),
  ];
  return [
    ...row(configFlagsOf(cli), " <file>", `Read options from a file (${formats.join(", ")}).`, configNotes),
    ...row(config ? ["--print-config"] : [], "", "Print the options in effect, and where each came from."),
    ...row(
      cli.completion ? ["--completion"] : [],
      " <shell>",
      "Print the completion script for bash, zsh or fish.",
    ),
    ...row(helpFlagsOf(cli), "", "Print help."),
    ...row(cli.version === undefined ? [] : ["--version", "-V"], "", "Print the version."),
  ];
}

function usageOf(plan: CommandPlan, required: readonly Option[]): string {
  const byPosition = ({ options }: CommandPlan): string[] =>
    allOptions(options)
      .filter((option) => option.positional && !option.hidden)
      .map(positionalTerm);
  const passthrough = allOptions(plan.options).filter(({ field, hidden }) => field.passthrough && !hidden);
  const { subcommands, name } = plan.command;
  const command = !subcommands
    ? []
    : subcommands.optional || subcommands.default
      ? ["[command]"]
      : ["<command>"];
  const words = [
    ...lineage(plan)
      .slice(0, -1)
      .flatMap((above) => [above.command.name, ...byPosition(above)]),
    name,
    "[options]",
    ...(required.length <= 4 ? required.map(usageTerm) : []),
    ...byPosition(plan),
    ...command,
    ...passthrough.map(positionalTerm),
  ];
  return printable(words.join(" "));
}

export function manualOf(cli: Cli, plan: CommandPlan): Manual {
  const { command } = plan;
  const draft: Draft = { chapters: new Map(), ruleNotes: new Map(), required: [] };
  addCommands(draft, plan);
  const ofCommands = [...draft.chapters.values()];
  chapterOf(draft, "Arguments");
  chapterOf(draft, "Options");
  addShape(draft, command.shape, plan.options, "Options", undefined);
  chapterOf(draft, "Options").entries.push(...builtInEntries(cli, plan));

  const order = lineage(plan).findLast((one) => one.command.groupOrder)?.command.groupOrder ?? [];
  const chapters = [...draft.chapters.values()].filter(({ entries }) => entries.length > 0);
  const named = order.flatMap((title) =>
    chapters.filter((chapter) => chapter.title.toLowerCase() === title.toLowerCase()),
  );
  // The standard headings keep their lead unless they are named, and commands stay above options.
  const ordered = (group: readonly Chapter[]): Chapter[] => [
    ...group.filter(
      (chapter) => /^(Commands|Arguments|Options)$/.test(chapter.title) && !named.includes(chapter),
    ),
    ...named.filter((chapter) => group.includes(chapter)),
    ...group,
  ];
  const deprecation =
    command.deprecated === undefined ? [] : parseProse(`**Deprecated.** ${command.deprecated}`.trim());
  return {
    title: [cli.name, ...plan.path].join(" "),
    summary: [...parseProse(command.summary), ...deprecation],
    details: parseProse(command.details),
    usage: usageOf(plan, draft.required),
    chapters: order.length > 0 ? [...new Set([...ordered(ofCommands), ...ordered(chapters)])] : chapters,
    examples: (command.examples ?? []).flatMap(parseExample),
    epilog: parseProse(command.epilog),
  };
}
