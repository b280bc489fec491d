// For `@configRelative`: a path in a config file is resolved from that file's folder.
import { resolvePath } from "../../base/host.ts";
import type { Option } from "../../base/state.ts";
import { withInputs } from "../../read/fields.ts";
import type { Convert } from "../../read/fields.ts";
import { locateFile } from "./find.ts";

/** An absolute path, a path in the home folder, an empty text and `-` stay as they are written. */
const NOT_RELATIVE = /^(-?$|~($|[/\\])|([a-z]:)?[/\\])/i;

export function fromConfigFolder<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
): Out | undefined {
  const { input, parse } = option;
  if (input?.layer?.from !== "config" || typeof input.value !== "string" || NOT_RELATIVE.test(input.value))
    return convert(option);
  const value = resolvePath({ cwd: locateFile(parse.settings, input.name) + "/.." }, input.value);
  return convert(withInputs(option, [{ ...input, value }]));
}
