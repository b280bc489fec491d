// For `@fromFile`: `--token-file <path>` and `TOKEN_FILE` give the field a file's text.
import { describeFileError, readText } from "../base/files.ts";
import type { FileSystem } from "../base/files.ts";
import { codeOf, nodeModule } from "../base/host.ts";
import { locateFile } from "../base/paths.ts";
import { report } from "../base/problems.ts";
import { memoOf } from "../base/state.ts";
import type { Input, Option } from "../base/state.ts";
import { quote } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import type { Convert } from "../read/fields.ts";

/** An option, and the one that takes its file's path. The two share their inputs. */
export function withPathOption(option: Option): Option[] {
  const { fromFile, parse, key, path, inputs, contents, route } = option;
  if (!fromFile) return [option];
  let pathOption: Option = {
    ...fromFile,
    name: fromFile.flags!,
    key: `${key}File`,
    parse,
    path,
    inputs,
    contents,
    route,
  };
  // @link Field.hidden
  if (option.hidden) pathOption = { ...pathOption, hidden: true };
  // A word after a misspelling of this flag may have been meant for the secret's own.
  // @link Field.secret
  if (option.secret) pathOption = { ...pathOption, secret: "partly" };
  return [option, pathOption];
}

/** Standard input as a file that is already open. `/dev/stdin` cannot be opened for a socket, or on Windows. */
function standardInput(): FileSystem {
  const fs = nodeModule<FileSystem>("fs");
  const readSync: FileSystem["readSync"] = (...args) => {
    for (;;) {
      try {
        return fs.readSync(...args);
      } catch (error) {
        if (codeOf(error) === "EOF") return 0;
        if (codeOf(error) !== "EAGAIN") throw error;
        // Once `process.stdin` has been used, a read no longer waits for the writer.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      }
    }
  };
  return { openSync: () => 0, readSync, closeSync: () => {} };
}

/** One line loses all the line ends after it. Several, such as a key in PEM, may well end in a blank one, and lose one. */
function withoutLineEnds(text: string): string {
  const end = text.indexOf("\n");
  if (end >= 0 && !text.slice(end).trim()) return text.slice(0, end);
  return text.endsWith("\n") ? text.slice(0, -1) : text;
}

interface FileText {
  /** The path of the field that read it first. */
  readonly field: string;
  readonly text?: string;
  readonly error?: unknown;
}

/** Each file is read once in a parse, since a value may be read again and a pipe cannot be. */
function fileTexts(): Map<string, FileText> {
  return new Map();
}

function textOfFile({ parse, path, shared: field = path }: Option, file: string): FileText {
  const known = memoOf(parse, fileTexts);
  try {
    if (!known.has(file)) {
      const text =
        file === "-" ? readText(file, standardInput()) : readText(file && locateFile(parse.settings, file));
      known.set(file, { field, text: withoutLineEnds(text) });
    }
  } catch (error) {
    known.set(file, { field, error });
  }
  return known.get(file)!;
}

/** Converts the file's text if the strongest input names a file, and else that input itself. */
export function orFromFile<Declared, Out>(
  option: Option<Declared>,
  convert: Convert<Declared, Out>,
): Out | undefined {
  const { input, inputs, fromFile } = option;
  if (!input) return convert(option);
  const isPath = ({ name, form, namesFile }: Input): boolean =>
    !form && (!!namesFile || name === fromFile!.flags || name === fromFile!.env);
  const peers = inputs.filter(({ layer }) => layer === input.layer);
  const [path, direct] = [peers.find(isPath), peers.find((one) => !isPath(one))];
  if (!path) return convert(option);
  if (direct)
    return report(
      option,
      "conflict",
      () => `${direct.name || `<${option.positional}>`} and ${path.name} cannot be used together`,
    );
  const file = String(input.value);
  // @link Parse.mcp
  if (file === "-" && option.parse.mcp)
    return report(option, "conflict", () => `${input.name} cannot read standard input, which --mcp needs`);
  // A Tab or an error's report must not wait for standard input.
  // @link Parse.completing
  if (file === "-" && option.parse.completing) return undefined;
  const origin = file === "-" ? "standard input" : `the file ${quote(file)}`;
  const { field, text, error } = textOfFile(option, file);
  if (file === "-" && field !== (option.shared ?? option.path))
    return report(
      option,
      "conflict",
      () => `${input.name} cannot read standard input, which already gives '${field}'`,
    );
  if (text === undefined)
    return report(option, "invalid-value", () => describeFileError(`${input.name} names ${origin}`, error));
  const weaker = inputs.filter((one) => !isPath(one));
  return convert(withInputs(option, [...weaker, { ...input, value: text, origin }]));
}
