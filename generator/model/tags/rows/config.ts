// The tags that read values from config files.
import { FLAGS, argument, someOf } from "../arguments.ts";
import type { TagDefinition } from "../definition.ts";
import { program } from "../examples.ts";
import { clash } from "../requirements.ts";

const PORT = ["port: number;"];
const SETTINGS = '{ "port": 8080 }';

export const CONFIG_TAGS = {
  config: {
    meaning:
      "Adds `--config <file>`, `--no-config` and `--print-config`. When no file is given, the first of the named files that exists is read.",
    details: [
      "`package.json#tool` reads only that key of a shared file. A name may start with `~/`, `$HOME/` or `$XDG_CONFIG_HOME/`.",
      "A relative path in a file, for a field with `@format path`, `file`, `input` or `directory`, is resolved from that file's folder.",
      "A file may name others to read first, under the key `extends`.",
    ],
    example: {
      source: program("serve", PORT, { tags: ["@config serve.json"] }),
      files: { "serve.json": SETTINGS },
      args: "",
    },
    on: ["program"],
    argument: argument("text", "line", "[files...]"),
    repeats: true,
    guesses: ["configFile"],
  },
  configFormats: {
    meaning:
      "Reads config files in YAML or TOML, or runs those that are JavaScript modules, as well as reading JSON.",
    details: [
      "YAML needs the package `yaml`, and TOML needs `smol-toml`. A file in `@config` that ends in `.yaml`, `.yml`, `.toml` or a module's ending, such as `.js`, adds its format without this tag.",
    ],
    example: {
      source: program("serve", PORT, { tags: ["@configFormats yaml"] }),
      files: { "serve.yaml": "port: 8080" },
      args: "--config serve.yaml",
    },
    on: ["program"],
    argument: someOf(["json", "yaml", "toml", "js"], "<formats...>"),
  },
  configFlag: {
    meaning: "Replaces `--config` with other flags, long or short.",
    example: {
      source: program("serve", PORT, { tags: ["@configFlag --settings -s"] }),
      files: { "local.json": SETTINGS },
      args: "-s local.json",
    },
    on: ["program"],
    argument: FLAGS,
  },
  configEnv: {
    meaning: "Names an environment variable that may hold the config file's path. `--config` overrides it.",
    example: {
      source: program("serve", PORT, { tags: ["@configEnv SERVE_CONFIG"] }),
      files: { "local.json": SETTINGS },
      env: { SERVE_CONFIG: "local.json" },
      args: "",
    },
    on: ["program"],
    argument: argument("text", "word", "<NAME>"),
  },
  configSearch: {
    meaning: "Looks for the files of `@config` in the parent folders too, nearest first.",
    example: { source: program("serve", PORT, { tags: ["@config .serverc", "@configSearch"] }) },
    on: ["program"],
  },
  configMerge: {
    meaning:
      "Reads every file of `@config` that is found, not only the first. Where two set a field, the one that is found first wins.",
    example: {
      source: program("serve", [...PORT, "host: string;"], {
        tags: ["@config serve.local.json serve.json", "@configMerge"],
      }),
      files: {
        "serve.local.json": '{ "port": 3000 }',
        "serve.json": '{ "port": 8080, "host": "localhost" }',
      },
      args: "",
    },
    on: ["program"],
  },
  profile: {
    meaning:
      "Makes a text field of the program choose a profile: in each config file, the keys under `profiles.<name>` override those at the top.",
    details: [
      "A name that is given and that no file has is an error. A default need not be in any file. See [profiles](config.md#profiles).",
    ],
    example: {
      source: program("serve", ["/** @profile */", "profile?: string;", ...PORT], {
        tags: ["@config serve.json"],
      }),
      files: { "serve.json": '{ "port": 8080, "profiles": { "test": { "port": 3000 } } }' },
      args: "--profile test",
    },
    on: ["field"],
    sets: "profile",
    needs: {
      text: "a string, or a choice of strings",
      accepts: (type) =>
        !type.nullable &&
        (type.kind === "choice"
          ? type.values.every((one) => typeof one === "string")
          : type.kind === "string"),
    },
    misfit: ({ prompt, fromFile, json, secret }) => {
      const other =
        prompt === undefined
          ? (fromFile && "fromFile") || (json && "json") || (secret && "secret")
          : "prompt";
      return !!other && clash(`it also has @${other}`);
    },
  },
} satisfies Record<string, TagDefinition>;
