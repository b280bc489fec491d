// A command's documentation as data, from which its help, its Markdown and its man page are all laid out.
import { printable } from "../../../runtime/index.ts";
import type { Cli, Discriminant, Listing, Shape } from "../../model/model.ts";
import { capitalized, inWords, kebabCase } from "../../model/names.ts";
import {
  allOptions,
  defaultCommandOf,
  discriminantFlagsOf,
  labelOf,
  lineage,
  literalDefault,
  optionsOf,
  shadowingFlagsOf,
} from "../../model/plan.ts";
import type { CommandPlan, Option } from "../../model/plan.ts";
import {
  isGivenAsJson,
  isPlainObject,
  isShadowed,
  ownShapes,
  typesIn,
  unionMembersOf,
  variantNamesOf,
} from "../../model/types/type-traits.ts";
import { builtInsOf } from "./built-in.ts";
import { choiceList } from "./choices.ts";
import { notesOf } from "./notes.ts";
import { parseExample, parseProse } from "./prose.ts";
import type { ProseBlock } from "./prose.ts";
import { addRelationNotes, alternativesTerms } from "./relations.ts";
import { flagsTerm, listedFlags, oneOfTerm, optionWithout, termOf, usageTerm } from "./terms.ts";
import { usageOf } from "./usage.ts";

export interface ManualEntry {
  readonly term: string;
  /** The flags in its term. */
  readonly flags: readonly string[];
  readonly summary: readonly ProseBlock[];
  readonly details: readonly ProseBlock[];
  readonly notes: readonly string[];
  /** The option that it describes. A command's entry and a built-in flag's have none. */
  readonly option?: Option;
  /** The objects around that option, outermost first. */
  readonly within?: readonly Option[];
}

export interface Chapter {
  readonly title: string;
  readonly about: readonly ProseBlock[];
  readonly entries: ManualEntry[];
  /** It shows a default command's options, which the other commands do not inherit. */
  readonly ofDefaultCommand?: boolean;
}

export interface Manual {
  /** The words that run the command. */
  readonly title: string;
  readonly summary: readonly ProseBlock[];
  readonly details: readonly ProseBlock[];
  /** It may have several lines. */
  readonly usage: string;
  /** Its own flags only: a parent's are in the parent's manual. */
  readonly chapters: readonly Chapter[];
  /** Its flags that a command above it has too. */
  readonly shadowing: ReadonlySet<string>;
  /** The flag that prints help, if it has a row here. A subcommand mostly inherits that row. */
  readonly helpFlag: string | undefined;
  readonly examples: readonly ProseBlock[];
  readonly epilog: readonly ProseBlock[];
}

interface ManualDraft {
  readonly command: CommandPlan;
  readonly chapters: Map<string, Chapter>;
  readonly ruleNotes: Map<Option, string[]>;
  /** The terms for the flags that must always be given. */
  readonly required: string[];
  /** The objects around the options that are being added. */
  readonly within: readonly Option[];
}

function entry(term: string, { summary, details }: Listing, notes: readonly string[] = []): ManualEntry {
  return { term, flags: [], summary: parseProse(summary), details: parseProse(details), notes };
}

function chapterOf({ chapters }: ManualDraft, title: string, about?: string): Chapter {
  if (!chapters.has(title))
    chapters.set(title, { title: printable(title), about: parseProse(about), entries: [] });
  return chapters.get(title)!;
}

/** What the flags of an object's fields start with. */
export function objectName({ field, flags }: Option): string {
  return flags[0]?.replace(/^--?/, "") ?? field.prefix ?? kebabCase(field.key);
}

/** When a variant with a boolean discriminant is chosen, as in "with --tls.enabled". Empty for any other variant. */
function booleanCondition(option: Option, { value }: Discriminant): string {
  const flag = discriminantFlagsOf(option)[0]?.flags[0];
  return flag && option.choiceFlags.length === 0 ? `${value ? "with" : "without"} ${flag}` : "";
}

/** The heading for a variant's fields, which says how to choose it. */
function variantTitle(option: Option, discriminant: Discriminant): string {
  const { field, flags, choiceFlags } = option;
  const members = unionMembersOf(field.type);
  const names = variantNamesOf(discriminant);
  const suffix = discriminant.optional && typeof literalDefault(option) !== "string" ? " (the default)" : "";
  const condition = booleanCondition(option, discriminant);
  if (condition) return capitalized(condition);
  const own = choiceFlags.filter(([, choice]) => names.includes(choice)).map(([flag]) => flag);
  if (members.some((member) => member.kind === "variants" && isShadowed(member, members)))
    return `With ${flags[0]} ${JSON.stringify({ [discriminant.key]: discriminant.value })}${suffix}`;
  return `With ${own.length > 0 ? inWords(own, "or") : `${flags[0]} ${inWords(names, "or")}`}${suffix}`;
}

function addNested(outer: ManualDraft, option: Option, heading: string, condition: string | undefined): void {
  const draft = { ...outer, within: [...outer.within, option] };
  const { field, defaultValue, inAlternative } = option;
  if (isGivenAsJson(field)) return;
  const variants = typesIn(field.type).flatMap((type) => (type.kind === "variants" ? type.variants : []));
  for (const [shape, options] of option.nested) {
    if (shape.discriminant) {
      const title = shape.group ?? variantTitle(option, shape.discriminant);
      chapterOf(draft, title, variants.find((variant) => variant.shape === shape)?.summary);
      addShape(draft, shape, options, title, booleanCondition(option, shape.discriminant));
    } else {
      // With no flag of its own, a required object can only be given by its fields.
      const isForced = option.presence === "required" && option.flags.length === 0;
      const always =
        isForced ||
        (field.type.kind === "object" &&
          !field.type.nullable &&
          !inAlternative &&
          defaultValue.kind !== "none");
      const isItem = !unionMembersOf(field.type).some((member) => ownShapes(member).includes(shape));
      const when = isItem ? "in each item" : `if ${objectName(option)} is used`;
      addShape(draft, shape, options, heading, always ? condition : when);
    }
  }
}

/** What is said of the flag that `@fromFile` adds. */
export function pathSummary(option: Option): string {
  return printable(`Read ${labelOf(option)} from a file, or from standard input with -.`);
}

/** An object's own flag, which takes JSON, says so if it has no comment. */
export function summaryOf({ field }: Option): string | undefined {
  return field.summary || (isPlainObject(field) ? "Several of these at once." : undefined);
}

/** The row for the flag that `@fromFile` adds. */
function pathEntries(option: Option, within: readonly Option[]): ManualEntry[] {
  if (!option.fromFile) return [];
  const { flag, env } = option.fromFile;
  const text = pathSummary(option);
  const summary: ProseBlock[] = [{ kind: "paragraph", spans: [{ kind: "text", text }] }];
  const notes = env ? [`env: ${env}`] : [];
  return [{ term: printable(`${flag} <path>`), flags: [flag], summary, details: [], notes, within }];
}

/** An object with no flag of its own needs one of its fields. If one of those is required, that has a term already. */
function requiredTerms(option: Option): string[] {
  if (option.flags.length > 0) return [usageTerm(option)];
  const within = allOptions([option]).filter(({ flags, hidden }) => flags.length > 0 && !hidden);
  const needsNoTerm = within.length === 0 || within.some(({ presence }) => presence !== "optional");
  return needsNoTerm ? [] : [oneOfTerm(within.map(usageTerm))];
}

/** `condition` is undefined for an object that always exists. */
function addShape(
  draft: ManualDraft,
  shape: Shape,
  options: readonly Option[],
  inherited: string,
  condition: string | undefined,
): void {
  addRelationNotes(draft.command, shape, options, draft.ruleNotes);
  if (condition === undefined) draft.required.push(...alternativesTerms(shape, options));
  for (const option of options
    .filter(({ hidden }) => !hidden)
    .toSorted((a, b) => Number(!!a.field.passthrough) - Number(!!b.field.passthrough))) {
    const { field, flags, positional } = option;
    const within = [...option.nested]
      .filter(([{ discriminant }]) => !discriminant)
      .flatMap(([, nested]) => allOptions(nested));
    // An object that several variants have stays under each one's heading, since its defaults may differ.
    const isShared = within.some(({ sharers }) => sharers.length > 1);
    const ownHeading =
      !field.flatten &&
      !isShared &&
      within.some((one) => one.flags.length > 0 && !one.positional && !one.hidden);
    const heading = field.group ?? (ownHeading ? `Options for ${objectName(option)}` : inherited);
    const isNestedObject = isPlainObject(field);
    if (
      option.presence === "required" &&
      condition === undefined &&
      !positional &&
      !field.passthrough &&
      field.prompt === undefined
    )
      draft.required.push(...requiredTerms(option));
    if (flags.length === 0) chapterOf(draft, heading, ownHeading ? field.summary : undefined);
    else if (!(isNestedObject && field.positional)) {
      const title = positional || field.passthrough ? (field.group ?? "Arguments") : heading;
      const described = entry(
        termOf(option),
        { ...field, summary: summaryOf(option) },
        notesOf(option, condition, draft.ruleNotes.get(option) ?? []),
      );
      const details = [...described.details, ...choiceList(option)];
      chapterOf(draft, title).entries.push({
        ...described,
        flags: listedFlags(option),
        details,
        option,
        within: draft.within,
      });
      chapterOf(draft, heading).entries.push(...pathEntries(option, draft.within));
    }
    addNested(draft, option, heading, condition);
  }
}

function addCommands(draft: ManualDraft, { commands, command: parent }: CommandPlan): void {
  for (const { command } of commands.filter((one) => !one.command.hidden)) {
    const notes = [
      ...(command.deprecated === undefined
        ? []
        : [printable(`deprecated${command.deprecated && ": "}${command.deprecated}`)]),
      ...(parent.subcommands!.default === command.name ? ["default"] : []),
    ];
    const term = [command.name, ...(command.aliases ?? [])].join(", ");
    // The comment on the `@subcommand` field stands under the first heading.
    const about = draft.chapters.size === 0 ? parent.subcommands!.about : undefined;
    chapterOf(draft, command.group ?? "Commands", about).entries.push(
      entry(term, { summary: command.summary }, notes),
    );
  }
}

function newDraft(command: CommandPlan): ManualDraft {
  return { command, chapters: new Map(), ruleNotes: new Map(), required: [], within: [] };
}

function addOptions(draft: ManualDraft): void {
  const { command, options } = draft.command;
  chapterOf(draft, "Arguments");
  chapterOf(draft, "Options");
  addShape(draft, command.shape, options, "Options", undefined);
}

/** A chapter without these flags, which belong to another command where it is shown. */
export function chapterWithout(chapter: Chapter, taken: ReadonlySet<string>): Chapter {
  if (taken.size === 0) return chapter;
  const entries = chapter.entries.flatMap((one) => {
    if (!one.option) return one.flags.some((flag) => taken.has(flag)) ? [] : one;
    const option = optionWithout(one.option, taken);
    return option ? { ...one, term: termOf(option), flags: listedFlags(option) } : [];
  });
  return { ...chapter, entries };
}

/** The default command's options, which can be typed without naming that command, unless the parent has their flags. */
function defaultCommandChapters(plan: CommandPlan): Chapter[] {
  const defaultCommand = defaultCommandOf(plan);
  if (!defaultCommand || defaultCommand.command.hidden) return [];
  const draft = newDraft(defaultCommand);
  addOptions(draft);
  const shadowing = shadowingFlagsOf(defaultCommand);
  const own = [...draft.chapters.values()]
    .map((chapter) => chapterWithout(chapter, shadowing))
    .filter(({ entries }) => entries.length > 0)
    .map((chapter) => ({
      ...chapter,
      title: `${chapter.title} (${defaultCommand.command.name})`,
      ofDefaultCommand: true,
    }));
  return [...own, ...defaultCommandChapters(defaultCommand)];
}

function envFilesNote({ envFiles = [] }: Cli): ProseBlock[] {
  const text = printable(`Variables that are not set are read from ${inWords(envFiles, "or")}.`);
  return envFiles.length > 0 ? [{ kind: "paragraph", spans: [{ kind: "text", text }] }] : [];
}

const requiredOfParents = new WeakMap<CommandPlan, readonly string[]>();

/** The terms for a parent's required flags, without those that a command below it has in common with it. */
function requiredAbove(parent: CommandPlan, below: CommandPlan): string[] {
  if (!requiredOfParents.has(parent)) {
    const draft = newDraft(parent);
    addOptions(draft);
    requiredOfParents.set(parent, draft.required);
  }
  const options = optionsOf(lineage(below).slice(parent.path.length + 1));
  const repeated = options.filter(({ shared, presence }) => shared && presence === "required").map(usageTerm);
  return requiredOfParents.get(parent)!.filter((term) => !repeated.includes(term));
}

export function manualOf(cli: Cli, plan: CommandPlan): Manual {
  const { command } = plan;
  const draft = newDraft(plan);
  addCommands(draft, plan);
  const ofCommands = [...draft.chapters.values()];
  addOptions(draft);
  const builtIns = builtInsOf(cli, plan);
  for (const { flags, value, summary, notes } of builtIns) {
    const term = flagsTerm(flags) + (value ? ` <${value}>` : "");
    chapterOf(draft, cli.builtInGroup ?? "Options").entries.push({
      ...entry(term, { summary }, notes),
      flags,
    });
  }

  const order = lineage(plan).findLast((one) => one.command.groupOrder)?.command.groupOrder ?? [];
  const chapters = [...draft.chapters.values()].filter(({ entries }) => entries.length > 0);
  const named = order.flatMap((title) =>
    chapters.filter((chapter) => chapter.title.toLowerCase() === title.toLowerCase()),
  );
  // The standard headings come first unless `@groupOrder` names them, and commands stay above options.
  const ordered = (group: readonly Chapter[]): Chapter[] => [
    ...group.filter(
      (chapter) => /^(Commands|Arguments|Options)$/.test(chapter.title) && !named.includes(chapter),
    ),
    ...named.filter((chapter) => group.includes(chapter)),
    ...group,
  ];
  const parents = lineage(plan).slice(0, -1);
  const deprecation =
    command.deprecated === undefined ? [] : parseProse(`**Deprecated.** ${command.deprecated}`.trim());
  return {
    title: [cli.name, ...plan.path].join(" "),
    summary: [...parseProse(command.summary), ...deprecation],
    details: parseProse(command.details),
    usage: usageOf(plan, [...parents.map((parent) => requiredAbove(parent, plan)), draft.required]),
    chapters: [
      ...(order.length > 0 ? new Set([...ordered(ofCommands), ...ordered(chapters)]) : chapters),
      ...defaultCommandChapters(plan),
    ],
    shadowing: shadowingFlagsOf(plan),
    helpFlag: builtIns.find(({ role }) => role === "help")?.flags[0],
    examples: (command.examples ?? []).flatMap(parseExample),
    epilog: [...(plan.parent ? [] : envFilesNote(cli)), ...parseProse(command.epilog)],
  };
}

/** The chapters without the default command's, for a document in which that command has its own section. */
export function ownChapters({ chapters }: Manual): Chapter[] {
  return chapters.filter(({ ofDefaultCommand }) => !ofDefaultCommand);
}
