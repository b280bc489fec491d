// cli-gen's own flags. It does not use a generated parser, so that the build never depends on its own output.
import yargsParser from "yargs-parser";
import { closest, didYouMean, quote } from "../../runtime/index.ts";
import { inWords } from "../model/names.ts";
import { DOCS_FORMATS, LANGUAGES } from "../model/output.ts";
import type { DocsFormat, ImportStyle, Language } from "../model/output.ts";
import type { Settings } from "../request.ts";

export const USAGE = "Usage: cli-gen [options] [folders, files or globs...]";

export const HELP = `Generate a standalone command-line parser from each @cli declaration.

${USAGE}

The default path is src.

Options:
      --out <dir>            Write here, not beside each source.
      --runtime-dir <dir>    Keep one copy of the runtime here.
      --project <tsconfig>   Use this tsconfig, not the one that includes each
                             source.
      --import-extension <js|ts|none>
                             End relative imports with this. By default they
                             follow the tsconfig and the files nearby.
      --emit <js|ts>         The language of the parsers for TypeScript sources.
                             A JavaScript source always gets JavaScript.
      --docs <format>        Also write a manual: markdown, man or json. May be
                             repeated.
      --schema               Also write a JSON Schema for the config file.
      --check                Write nothing, and fail if any file is out of date.
      --watch                Generate again on every change.
      --breaking <git-ref>   List what would break a script that was written for
                             the CLI at that commit.
      --lsp                  Start a language server for an editor, on stdio.
                             Its default path is the whole workspace.
      --init                 Add a first CLI, and generate before each build.
  -h, --help                 Print help.
  -V, --version              Print the version.
`;

const VALUE_FLAGS = [
  "out",
  "runtime-dir",
  "project",
  "import-extension",
  "emit",
  "docs",
  "breaking",
  "clientProcessId",
];
const SWITCHES = ["schema", "check", "watch", "init", "lsp", "stdio", "help", "version"];
const MODES = ["check", "watch", "breaking", "init", "lsp"] as const;

/** Editors add these to a language server's command. The protocol's library reads the process id itself. */
const EDITOR_FLAGS = ["stdio", "clientProcessId"];

const IMPORT_STYLES: ReadonlyMap<string, ImportStyle> = new Map([
  ["js", ".js"],
  ["ts", ".ts"],
  ["none", "none"],
]);

export interface Arguments extends Settings {
  readonly mode: (typeof MODES)[number] | "write" | "help" | "version";
  readonly breaking: string | undefined;
}

/** yargs-parser takes any flag, and reads `--check=yes` as false, so the flags are checked first. */
function flagErrors(args: readonly string[]): string[] {
  const end = args.indexOf("--");
  return args.slice(0, end < 0 ? undefined : end).flatMap((word) => {
    const [flag = "", value] = word.split("=");
    const name = flag.slice(2);
    if (!word.startsWith("-") || word === "-h" || word === "-V") return [];
    if (flag.startsWith("--") && SWITCHES.includes(name))
      return value === undefined ? [] : `${flag} takes no value`;
    const known = [...VALUE_FLAGS, ...SWITCHES].map((one) => `--${one}`);
    return known.includes(flag) ? [] : `unknown option ${quote(flag)}${didYouMean(closest(flag, known))}`;
  });
}

function choiceErrors(name: string, given: readonly string[], choices: readonly string[]): string[] {
  const wrong = given.filter((value) => !choices.includes(value));
  return wrong.map((value) => `--${name} takes ${inWords(choices, "or")}, not ${quote(value)}`);
}

export function parseArguments(args: readonly string[]): Arguments | { readonly errors: readonly string[] } {
  const parsed = yargsParser([...args], {
    string: VALUE_FLAGS,
    count: SWITCHES,
    alias: { help: "h", version: "V" },
    configuration: {
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-positional-numbers": false,
      "boolean-negation": false,
    },
  });
  const values = (name: string): string[] => [(parsed[name] as string | string[] | undefined) ?? []].flat();
  const docs = values("docs").flatMap((value) => (value ? value.split(",") : []));
  const extensions = values("import-extension").filter(Boolean);
  const languages = values("emit").filter(Boolean);
  const modes = MODES.filter((mode) => (mode === "breaking" ? values(mode).length > 0 : parsed[mode]));
  const errors = [
    ...flagErrors(args),
    ...VALUE_FLAGS.filter((name) => values(name).includes("")).map((name) => `--${name} needs a value`),
    ...choiceErrors("docs", docs, DOCS_FORMATS),
    ...choiceErrors("import-extension", extensions, [...IMPORT_STYLES.keys()]),
    ...choiceErrors("emit", languages, LANGUAGES.toSorted()),
    ...(modes.length > 1 ? [`--${modes[0]} and --${modes[1]} cannot be used together`] : []),
    ...EDITOR_FLAGS.filter((name) => parsed[name] && !parsed["lsp"]).map((name) => `--${name} needs --lsp`),
    ...(parsed["init"] && parsed._.length > 1 ? ["--init takes one folder at most"] : []),
  ];
  if (errors.length > 0 && !parsed["help"]) return { errors };
  return {
    mode: parsed["help"] ? "help" : parsed["version"] ? "version" : (modes[0] ?? "write"),
    paths: parsed._.length > 0 ? parsed._.map(String) : [parsed["lsp"] ? "." : "src"],
    out: values("out").at(-1),
    runtimeDir: values("runtime-dir").at(-1),
    project: values("project").at(-1),
    importStyle: IMPORT_STYLES.get(extensions.at(-1) ?? ""),
    emit: languages.at(-1) as Language | undefined,
    breaking: values("breaking").at(-1),
    docs: docs as DocsFormat[],
    schema: !!parsed["schema"],
  };
}
