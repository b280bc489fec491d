// For `@envFile`: variables from `.env` files, under the real ones. `process.env` is never changed.
import type { Stage } from "../base/definition.ts";
import { FileError, describeFileError, lineAt, readText } from "../base/files.ts";
import { report } from "../base/problems.ts";
import type { Layer, Parse } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { failure } from "../run/outcome.ts";
import { locateFile, mayExist } from "./config/find.ts";
import { parseDotenv } from "./dotenv.ts";
import { addVariableParts, permittedVariable } from "./variables.ts";

/** The values that a file has for these variables. An empty one counts as unset. */
function readEnvFile(parse: Parse, file: string, wanted: ReadonlySet<string>): Map<string, string> {
  const text = readText(locateFile(parse.settings, file));
  const values = new Map<string, string>();
  for (const [name, { value, offset, mistake, isCut }] of parseDotenv(text, (one) => wanted.has(one))) {
    if (mistake) throw new FileError(`${name} ${mistake}`, lineAt(text, offset));
    if (isCut)
      parse.warnings.push(
        printable(
          `in ${file}, # starts a comment within the value of ${name}; quote the value to keep it whole`,
        ),
      );
    if (value) values.set(name, value);
  }
  return values;
}

/** Reads each of the files that exists. The first that has a variable gives it. `others` are variables of no field. */
export function addEnvFiles(files: readonly string[], others: readonly string[] = []): Stage {
  return (parse) => {
    const options = parse.scopes.flatMap(({ variables }) => variables);
    const names = [...options.map(({ env }) => env!), ...others];
    const unset = new Set(names.filter((name) => !permittedVariable(parse.root, name)));
    parse.fileVariables = new Map();
    for (const [index, file] of files.entries()) {
      let values: Map<string, string>;
      try {
        values = mayExist(parse.settings, file) ? readEnvFile(parse, file, unset) : new Map<string, string>();
      } catch (error) {
        report(parse.root, "config-error", () => describeFileError(`env file ${file}`, error));
        return failure(parse);
      }
      // The real environment has rank 0. A file stays so close below it that it still outranks config files.
      const layer: Layer = { from: "env", rank: -(index + 1) / 1e6 };
      for (const option of options) {
        const { env: name = "", route } = option;
        const value = values.get(name);
        if (value) addVariableParts(option, { value, name, layer, route, origin: `${name} in ${file}` });
      }
      for (const [name, value] of values) {
        unset.delete(name);
        parse.fileVariables.set(name, value);
      }
    }
    return undefined;
  };
}
