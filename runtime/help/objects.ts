// `--help server.proxy`, for a command with so many flags that its page shows each nested object as one row.
import type { Printable } from "../base/api.ts";
import type { Row, Section } from "../base/definition.ts";
import type { Parse } from "../base/state.ts";
import { squash } from "../base/suggest.ts";
import { helpFor, namedScope } from "../run/outcome.ts";
import { withoutDetails } from "./render.ts";

/** A page that would list more options than this shows each nested object as one row. */
export const MAX_LISTED = 200;

/** What `--help=name` or `--help name` asks about, unless that word is a command. */
function helpTopic({ builtIns, words, scopes }: Parse): string | undefined {
  const [asked] = builtIns["help"]!.inputs;
  if (!asked) return undefined;
  if (words.includes(`${asked.typed}=${String(asked.value)}`)) return String(asked.value);
  const at = words.findIndex((word) => word === asked.typed) + 1;
  const isCommand = words.indexOf(words[at]!) === at && scopes.some(({ namedBy }) => namedBy === words[at]);
  return at > 0 && !isCommand ? words[at] : undefined;
}

/** One spelling for `hosts.<key>.maxSize`, `--hosts.max-size` and the like. */
function topicKey(name: string): string {
  return squash(name.replace(/\.<key>/g, ""));
}

/** The sections of an object, with those of the objects within it if there is room. */
function sectionsOf(all: readonly Section[], key: string): Section[] {
  const within = all.filter(({ object }) => `${topicKey(object!)}.`.startsWith(key + "."));
  const isLong = within.flatMap(({ rows = [] }) => rows).length > MAX_LISTED;
  return isLong ? within.filter(({ object }) => topicKey(object!) === key) : within;
}

/** Shows the row of the flag that is asked about, and then the flags within it. */
export function showObjectHelp(parse: Parse): Printable | undefined {
  const key = topicKey(helpTopic(parse) ?? "");
  if (!key) return undefined;
  const isAsked = ([term]: Row) => term.match(/--[^\s,[]+/g)?.some((flag) => topicKey(flag) === key);
  for (const scope of [...parse.scopes].reverse()) {
    const { objects, ...page } = scope.help();
    const all = objects?.() ?? [];
    const own = [...page.sections, ...all].flatMap(({ rows = [] }) => rows.filter(isAsked));
    const sections = [...(own[0] ? [{ title: "Option", rows: own }] : []), ...sectionsOf(all, key)];
    if (!objects || sections.length === 0) continue;
    const shown = { usage: namedScope(parse).help().usage, sections, typeset: page.typeset };
    return helpFor(
      parse,
      parse.builtIns["help"]!.inputs[0]!.value === "short" ? withoutDetails(shown) : shown,
    );
  }
  return undefined;
}
