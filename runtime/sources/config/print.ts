import type { Printable } from "../../base/api.ts";
import { fingerprint } from "../../base/fingerprint.ts";
import { report } from "../../base/problems.ts";
import { last, partsWithin } from "../../base/state.ts";
import type { Option, Parse, Scope } from "../../base/state.ts";
import { labelOf, printable, quote, withoutPasswords } from "../../base/wording.ts";
import { findKey } from "../../objects/keys.ts";
import { hasSource } from "../../read/invalid.ts";
import { dependsOnSources } from "../../rules/implications.ts";
import { hasRelativePath, printedData } from "../../write/printing.ts";
import { holdsScalarInstance } from "./modules.ts";
import { ownersOf } from "./sections.ts";

/** A line of JSON, or with `children` an object. Without `json` or `children`, only its comment is printed. */
interface Printed {
  readonly key: string;
  readonly json?: string;
  readonly children?: readonly Printed[];
  readonly comment?: string;
}

function jsonText(data: unknown): string {
  const replace = (_key: string, value: unknown) => (typeof value === "bigint" ? String(value) : value);
  return printable(JSON.stringify(data, replace));
}

function sourceName({ input }: Option): string {
  const from = input ? (input.layer?.from ?? "argv") : "default";
  // @link Input.origin
  if (from === "env" && input!.origin) return `$${input!.origin}`;
  if (from === "env") return `$${input!.name}`;
  return input?.name || (from === "argv" ? "command line" : from);
}

function printOption(option: Option): Printed[] {
  const { key, value } = option;
  if (value === undefined || option.fixed) return [];
  // @link Field.flagOnly
  if (option.flagOnly) return [];
  let comment = sourceName(option);
  if (option.secret === true) return [{ key, comment: `secret, from ${comment}` }];
  let isLeftOut = false;
  // @link Option.omitDefault
  isLeftOut = !!option.omitDefault && !hasSource(option);
  // @link Field.writer
  if (value !== null && !isLeftOut && option.writer?.shapeOf?.(value as never))
    return [{ key, children: option.contents.flatMap(printOption) }];
  const data = printedData(option);
  if (data === undefined) return [];
  // @link loadModule
  if (holdsScalarInstance(data)) return [{ key, comment: `not JSON, from ${comment}` }];
  // @link Field.secret
  // @link Field.writer
  if (partsWithin(option).some((part) => part.secret === true && part.value !== undefined))
    comment += ", without its secrets";
  const json = jsonText(data);
  const shown = withoutPasswords(json);
  if (isLeftOut) return [{ key, comment: `${shown} by default` }];
  // Read back, `***` would be taken for the password.
  if (shown !== json) return [{ key, comment: `${shown} from ${comment}` }];
  return [{ key, json, comment }];
}

function linesOf(entries: readonly Printed[], indent: string): string[] {
  const hasData = entries.map(({ json, children }) => !!(json ?? children));
  const final = hasData.lastIndexOf(true);
  return entries.flatMap(({ key, json, children, comment = "" }, index) => {
    const name = `${jsonText(key)}:`;
    const comma = index < final ? "," : "";
    const inner = children && linesOf(children, indent + "  ");
    if (inner) return [`${indent}${name} {`, ...inner, `${indent}}${comma}`];
    return json
      ? `${indent}${name} ${json}${comma} // ${printable(comment)}`
      : `${indent}// ${name} ${printable(comment)}`;
  });
}

/** A command's own options as they were read. */
function optionsRead({ root }: Parse, { path, options }: Scope): Option[] {
  const owner = partsWithin(root, [root]).find((one) => one.path === path);
  return options.length > 0 ? (owner?.contents ?? []) : [];
}

/** Whether a key at this depth gives `option` its value, and changes that of no other command's field. */
function isSafeKey(option: Option, depth: number, key: string): boolean {
  const { parse } = option;
  const readers = ownersOf(parse.scopes.slice(0, depth + 1), key).map((scope) => {
    const { route } = findKey(scope, key)!;
    return optionsRead(parse, scope).find((one) => one.key === route[0]);
  });
  const texts = readers.map((one) => fingerprint(one && printedData(one)));
  return readers.includes(option) && new Set(texts).size === 1;
}

/**
 * A key is for each command on the line that has the field. Where that would give one a wrong value, an entry takes
 * the name of its flag, or else is left out if it is a default.
 */
function withSafeKey(option: Option, depth: number, entry: Printed): Printed {
  if (!entry.json && !entry.children) return entry;
  const keys = [entry.key, option.name.replace(/^-+/, "")];
  const key = keys.find((one) => isSafeKey(option, depth, one));
  if (key !== undefined) return { ...entry, key };
  const describe = () =>
    `the options cannot be printed: a file cannot give ${labelOf(option)} a value without giving it to another command's ${quote(entry.key)} too`;
  if (partsWithin(option, [option]).some(hasSource)) report(option, "config-error", describe);
  return { key: entry.key, comment: `${entry.json ?? "{...}"} by default` };
}

function commandBelow({ parse, names }: Scope): Scope {
  return parse.scopes[names.length + 1]!;
}

/** Whether a field of `parent` has the key of the next command's section. `own` are the parent's entries. */
function isNameTaken(parent: Scope, own: readonly Printed[]): boolean {
  const name = last(commandBelow(parent).names);
  // @link Field.takesObject
  if (findKey(parent, name)?.field.takesObject) return true;
  return own.some(({ key }) => key === name);
}

/** A command that can have no section has its entries beside its parent's, unless they would mean something else there. */
function withoutSection(parent: Scope, entries: Printed[]): Printed[] {
  const { parse } = parent;
  const command = commandBelow(parent);
  const stray = entries.find(({ key }) => findKey(parent, key) ?? !findKey(command, key));
  const describe = () =>
    `the options cannot be printed: ${quote(last(command.names))} is both a command and a field, so ${quote(stray!.key)} has no place`;
  if (stray) report({ ...parse.root, parse }, "config-error", describe);
  return entries;
}

/** Reports an implied value that would be lost if left out, and would count as given if printed. */
function checkImpliedValues(parse: Parse): void {
  const isLost = (option: Option): boolean =>
    !!option.omitDefault && !hasSource(option) && option.inputs.some(dependsOnSources);
  const lost = partsWithin(parse.root).find(isLost);
  const describe = () =>
    `the options cannot be printed: two sources imply different values for ${labelOf(lost!)}, so give it yourself`;
  if (lost) report({ ...lost, parse }, "config-error", describe);
}

/** The chosen profile's values are printed at the top, but its name is valid only if some file has it. */
function emptyProfile({ root }: Parse): Printed[] {
  const option = partsWithin(root).find(
    ({ profile, flagOnly, value }) => profile && !flagOnly && value !== undefined,
  );
  const json = `{ ${jsonText(option?.value ?? "")}: {} }`;
  return option ? [{ key: "profiles", json, comment: "its values are above" }] : [];
}

/** For `--print-config`: the values as a config file. A missing value is no error here. */
export function printConfig(parse: Parse): Printable | undefined {
  if (!parse.builtIns["printConfig"]!.inputs[0]) return undefined;
  parse.problems = parse.problems.filter(({ code }) => code !== "missing-required");
  // @link implying
  checkImpliedValues(parse);
  if (parse.problems.length > 0) return undefined;
  const entries = parse.scopes.reduceRight<Printed[]>((below, scope) => {
    const own = optionsRead(parse, scope).flatMap((option) => {
      const printed = printOption(option);
      // @link Program.sharesKeys
      if (parse.program.sharesKeys)
        return printed.map((entry) => withSafeKey(option, scope.names.length, entry));
      return printed;
    });
    if (!below[0]) return own;
    // @link Program.sharesKeys
    if (isNameTaken(scope, own)) return [...own, ...withoutSection(scope, below)];
    return [...own, { key: last(commandBelow(scope).names), children: below }];
  }, []);
  if (parse.problems.length > 0) return undefined;
  // @link Field.profile
  entries.push(...emptyProfile(parse));
  const lines = linesOf(entries, "  ");
  // @link filePath
  if (hasRelativePath(parse))
    lines.push("  // The relative paths hold only if this is saved in the working directory.");
  return { kind: "output", text: ["{", ...lines, "}\n"].join("\n") };
}
