// Gives a config file's keys to their options. A command's keys may stand in a section of its name.
import type { Command } from "../../base/definition.ts";
import { report } from "../../base/problems.ts";
import { propertyOf } from "../../base/properties.ts";
import { last } from "../../base/state.ts";
import type { Input, Option, Parse, Scope } from "../../base/state.ts";
import { squash } from "../../base/suggest.ts";
import { placeText, quote } from "../../base/wording.ts";
import { findKey, keyInput, reportUnknownKey } from "../../objects/keys.ts";
import type { SeenKeys } from "../../objects/keys.ts";
import { partOf } from "../../read/inputs.ts";
import { commandNamed, commandNames } from "../../scan/commands.ts";
import { isObject } from "../../types/json.ts";

/** An input from a file, with the option that it is for. */
export type Assignment = readonly [Option, Input];

/** A command whose section a file may have. Only one that is on the command line has its options opened, as a `Scope`. */
type Owner = Command & Pick<Scope, "parse" | "names">;

function subcommandOf({ parse, names, subcommands }: Owner, name: string): Owner {
  const path = [...names, name];
  const onLine = parse.scopes[path.length];
  if (onLine?.names.every((one, depth) => one === path[depth])) return onLine;
  return { parse, names: path, ...subcommands!.commands[name]!() };
}

/** Builds the commands one by one, so that a search can stop early. */
function* commandsBelow(owner: Owner): Iterable<Owner> {
  for (const name of commandNames(owner)) {
    const below = subcommandOf(owner, name);
    yield below;
    yield* commandsBelow(below);
  }
}

function isKeyBelow(owner: Owner, key: string): boolean {
  for (const below of commandsBelow(owner)) if (findKey(below, key)) return true;
  return false;
}

/** The command that a key is the section of. A field of that name wins if it takes an object. */
function sectionName(owner: Owner, key: string): string | undefined {
  // @link Field.takesObject
  if (findKey(owner, key)?.field.takesObject) return undefined;
  if (propertyOf(owner.subcommands?.commands, key)) return key;
  const isSpelling = (name: string) => squash(name) === squash(key);
  return commandNamed(owner, key) ?? commandNames(owner).find(isSpelling);
}

/** Whether a key of the section that `chain` leads to is for a command on the line, or is the section of one. */
function isForLine(chain: readonly Owner[], key: string): boolean {
  // @link Command.subcommands
  const next = last(chain).parse.scopes[chain.length];
  // @link Command.subcommands
  if (next && sectionName(last(chain), key) === last(next.names)) return true;
  return ownersOf(chain, key).length > 0;
}

/** Whether a key at the top of a file is for a field or a command. */
export function isKnownKey(parse: Parse, key: string): boolean {
  const scope = parse.scopes[0]!;
  // @link Command.subcommands
  if (sectionName(scope, key) ?? isKeyBelow(scope, key)) return true;
  return !!findKey(scope, key);
}

/** The commands on the line that get a key of the section which `chain` leads to. */
export function ownersOf(chain: readonly Owner[], key: string): Scope[] {
  const { scopes } = last(chain).parse;
  if (scopes[chain.length - 1] !== last(chain)) return [];
  const owners = scopes.filter((one) => findKey(one, key));
  // Where a command shadows its parent's flag, a key is only for the nearest command at or above its section.
  // @link Field.shadows
  if (owners.some((one) => findKey(one, key)!.field.shadows))
    return [owners.filter((one) => chain.includes(one)).pop() ?? owners[0]!];
  return owners;
}

/**
 * Adds to `found` each key of a section, for every command on the line that has the field.
 * `chain` leads to the section's command. If that is not on the line, its keys are only checked.
 */
export function readSection(chain: Owner[], section: Input, found: Assignment[]): void {
  const scope = last(chain);
  const { root } = scope.parse;
  const seen: SeenKeys = new Map();
  const sections: [Owner, Input][] = [];
  let related: readonly Owner[] | undefined;
  for (const [key, value] of Object.entries(section.value as object)) {
    if (key === "$schema") continue;
    // @link Parse.areFilesChecked
    if (scope.parse.areFilesChecked && !isForLine(chain, key)) continue;
    // @link Command.subcommands
    if (isObject(value ?? {}) && sectionName(scope, key) !== undefined) {
      // As a layer of its own, a section's list replaces the one at the top level.
      const layer = { ...section.layer! };
      const below = subcommandOf(scope, sectionName(scope, key)!);
      sections.push([below, { ...partOf(section, key, value ?? {}), layer }]);
      continue;
    }
    const owners = ownersOf(chain, key);
    for (const owner of owners) {
      const match = findKey(owner, key)!;
      const input = keyInput(root, section, key, match, seen);
      const option = owner.options.find((one) => one.key === match.route[0])!;
      if (input) found.push([option, input]);
    }
    if (owners[0] || chain.some((above) => findKey(above, key))) continue;
    // @link Command.subcommands
    if (isKeyBelow(scope, key)) continue;
    // @link Command.subcommands
    if (sectionName(scope, key) !== undefined) {
      const place = quote(placeText(partOf(section, key, value).place));
      const describe = () => `${place} in ${section.name} is a command's section, so it must hold keys`;
      report(root, "config-error", describe);
      continue;
    }
    // @link Command.subcommands
    related ??= [...chain, ...commandsBelow(scope)];
    reportUnknownKey(root, section, key, related ?? chain, commandNames(scope));
  }
  for (const [below, input] of sections) readSection([...chain, below], input, found);
}
