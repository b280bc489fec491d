// For `@profile`: in each config file, the keys under `profiles.<name>` override those at the top.
import { FileError } from "../../base/files.ts";
import { report } from "../../base/problems.ts";
import { last, memoOf } from "../../base/state.ts";
import type { Input, Option, Parse } from "../../base/state.ts";
import { closest, didYouMean } from "../../base/suggest.ts";
import { placeText, quote } from "../../base/wording.ts";
import { withSources } from "../../completion/values.ts";
import { withInputs } from "../../read/fields.ts";
import { partOf } from "../../read/inputs.ts";
import { reject } from "../../read/invalid.ts";
import { withSharedInputs } from "../../read/shared-fields.ts";
import { isObject } from "../../types/json.ts";
import type { Assignment } from "./sections.ts";

export function hasProfiles({ scopes }: Parse): boolean {
  return scopes[0]!.options.some(({ profile }) => profile);
}

function noProfiles(): Set<string> {
  return new Set();
}

/** The names of the profiles in the files that have been read. */
function profileNames(parse: Parse): Set<string> {
  return memoOf(parse, noProfiles);
}

/** For completion, reads the config files that a scanned line would. */
export function knownProfiles(scanned: Parse): Set<string> {
  return profileNames(withSources(scanned));
}

/** In YAML, a key with nothing after it is an empty table. */
function tableAt(outer: Input, key: string, value: unknown): Input {
  const table = partOf(outer, key, value ?? {});
  if (!isObject(table.value))
    throw new FileError(`${quote(placeText(table.place))} must hold keys with their values`);
  return table;
}

/** A file's top level, and then each of its profiles with its name in its layer. */
export function withProfiles(parse: Parse, file: Input): Input[] {
  const { profiles, ...top } = file.value as Record<string, unknown>;
  const table = tableAt(file, "profiles", profiles);
  const named = Object.entries(table.value as object).map(([name, keys]): Input => {
    profileNames(parse).add(name);
    return { ...tableAt(table, name, keys), layer: { from: "config", profile: name } };
  });
  return [{ ...file, value: top }, ...named];
}

/** The values that the profile would have given are not reported as missing. */
function rejectUnknownProfile(option: Option, input: Input): void {
  const names = [...profileNames(option.parse)];
  if (typeof input.value !== "string" || names.includes(input.value)) return;
  reject(withInputs(option, [input]), ({ value = "" }) =>
    names.length > 0
      ? `expected a profile in the config files: ${names.map(quote).join(", ")}${didYouMean(closest(String(value), names))}`
      : "no config file has any profiles",
  );
  option.parse.stopReporting = true;
}

/** What the files give, without the profiles that are not chosen. */
export function inChosenProfile(parse: Parse, found: readonly Assignment[]): Assignment[] {
  const scope = parse.scopes[0]!;
  let { options } = scope;
  // @link Field.shared
  options = withSharedInputs(parse, scope);
  const option = options.find(({ profile }) => profile)!;
  const namings = found.filter(([{ profile }]) => profile).map(([, input]) => input);
  for (const { place, name } of namings.filter(({ layer }) => layer!.profile !== undefined))
    report(
      option,
      "config-error",
      () => `${quote(placeText(place))} in ${name} cannot choose a profile from within one`,
    );
  const given = last(option.inputs) ?? last(namings.filter(({ layer }) => layer!.profile === undefined));
  if (given) rejectUnknownProfile(option, given);
  const chosen = given ? given.value : option.profile;
  return found.filter(([, { layer }]) => layer!.profile === undefined || layer!.profile === chosen);
}
