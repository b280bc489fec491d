// The outcomes of a parse that are text: help, the version and errors.
import type { ParseError, Printable } from "../base/api.ts";
import type { Page, Stage } from "../base/definition.ts";
import { errorsOf } from "../base/problems.ts";
import { last } from "../base/state.ts";
import type { Parse, Scope } from "../base/state.ts";
import { renderHelp, renderUsage } from "../help/render.ts";
import { screenOf } from "../help/screen.ts";
import { stacksOf } from "../read/user-code.ts";
import { readValue } from "./parse.ts";

/** The last command that the user named. Help and usage lines are about that one. */
export function namedScope(parse: Parse): Scope {
  // @link Subcommands.defaultCommand
  if (!parse.scope.namedBy) return last(parse.scopes.filter((scope, depth) => scope.namedBy ?? depth === 0));
  return parse.scope;
}

/** The page that `-h` shows. */
export function shortPage(parse: Parse): Page {
  const page = namedScope(parse).help();
  // @link Page.shorten
  if (page.shorten) return page.shorten(page);
  return page;
}

export function helpFor(parse: Parse, page?: Page): Printable {
  page ??= namedScope(parse).help();
  const screen = screenOf(parse.settings, "stdout");
  return { kind: "help", text: renderHelp(page, screen) };
}

/** Help wins over any error. A short flag such as `-h` leaves out the details. */
export function showHelp(parse: Parse): Printable | undefined {
  // @link Parse.sawHelpCommand
  if (parse.sawHelpCommand) return helpFor(parse);
  const asked = parse.builtIns["help"]!.inputs[0];
  // @link Page.shorten
  if (asked?.value === "short") return helpFor(parse, shortPage(parse));
  return asked && helpFor(parse);
}

export function showVersion(version: string): Stage {
  const answer = { kind: "version", text: version + "\n" } as const;
  return (parse) => parse.builtIns["version"]!.inputs[0] && answer;
}

/** What could be read. After a mistake that ended the parse before reading, none of the user's code is called. */
function valuesSoFar(parse: Parse): object {
  if (parse.root.value) return parse.root.value as object;
  // @link Parse.dryRun
  parse = { ...parse, dryRun: true };
  // @link callUser or orFromFile
  parse = { ...parse, completing: true };
  return readValue({ ...parse, problems: [] }).root.value as object;
}

/** The errors, followed by the usage line and a pointer to help. */
export function failure(parse: Parse, errors: readonly ParseError[] = errorsOf(parse)): Printable {
  const { settings } = parse;
  const { flags } = parse.scope;
  const page = shortPage(parse);
  const screen = screenOf(settings, "stderr");
  const { paint } = screen;
  const isHelp = (flag: string) => flags.get(flag) === parse.builtIns["help"];
  const flag = [...flags.keys()].find(isHelp);
  const label = paint("error", "error:");
  let text = errors.map(({ message }) => `${label} ${message}\n`).join("");
  // @link Problem.stack
  text += stacksOf(parse);
  let showsHelp = settings.helpOnError;
  // The bare name of a program or a command lists its commands.
  // @link Command.subcommands
  showsHelp ??= errors[0]?.code === "missing-command" && parse.words.length === parse.scope.names.length;
  if (showsHelp) text += `\n${renderHelp(page, screen)}`;
  else text += `\n${renderUsage(page, screen)}\n`;
  if (flag && !showsHelp) text += `\nFor more information, try '${paint("flag", flag)}'.\n`;
  const { names } = namedScope(parse);
  const own = settings.formatError?.(errors, text, names, valuesSoFar(parse));
  return { kind: "error", errors, text: own ?? text };
}
