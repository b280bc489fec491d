// Text with `@format path`, `file`, `input` or `directory`.
import { resolvePath } from "../base/host.ts";
import { isInHome, isStream, locateFile, nodePath, realPath, withHome } from "../base/paths.ts";
import type { Input, Option } from "../base/state.ts";
import { messageOf } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";
import { refuse, reject } from "../read/invalid.ts";
import { noteRelativePath } from "../write/printing.ts";
import { string } from "./strings.ts";

/** An absolute path, empty text and `-` mean the same in every folder. */
const NOT_RELATIVE = /^(-?$|([a-z]:)?[/\\])/i;

/** Resolves a path from the folder of the config file that gave it, unless that is the working directory. */
function fromConfigFolder({ parse: { settings } }: Option, { name, layer }: Input, path: string): string {
  if (layer?.from !== "config" || NOT_RELATIVE.test(path)) return path;
  const file = locateFile(settings, name);
  const folder = realPath(nodePath().dirname(file));
  const staysAsWritten = isStream(file) || folder === realPath(resolvePath(settings, ""));
  return staysAsWritten ? path : nodePath().join(folder, path);
}

/** Expands `~/`, and resolves a config file's path. `convert` checks the result. */
export function filePath(
  option: Option<string>,
  convert: Convert<string, string> = string,
): string | undefined {
  const { input, parse } = option;
  if (typeof input?.value !== "string") return convert(option);
  // In double quotes, the `\n` of `C:\notes` is a line break.
  if (input.value.includes("\n") || input.value.includes("\r"))
    return refuse(option, "a path with no line break");
  let value: string;
  try {
    value = withHome(parse.settings, input.value);
    // @link addConfigFiles
    value = fromConfigFolder(option, input, value);
  } catch (error) {
    return reject(option, () => messageOf(error));
  }
  // @link printConfig
  if (!NOT_RELATIVE.test(value)) noteRelativePath(parse);
  return convert(withInputs(option, [{ ...input, value }]));
}

/** Whether a default from the user's code has text that starts with `~/` in it, which reading may change. */
export function mayNameHome(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (typeof value === "string") return isInHome(value);
  if (typeof value !== "object" || !value || seen.has(value)) return false;
  seen.add(value);
  const parts: unknown[] = value instanceof Set || value instanceof Map ? [...value] : Object.values(value);
  return parts.some((part) => mayNameHome(part, seen));
}

/** Whether reading an option has expanded a `~/` in what it was given. */
export function hasExpandedHome({ input, value }: Option): boolean {
  return mayNameHome(input?.value) && !mayNameHome(value);
}
