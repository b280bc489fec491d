export const PROGRAM_CODES = {
  "misplaced-cli":
    "`@cli` stands where it declares nothing. It belongs in the doc comment of an interface, type, function, class or constant at the top of a file, or in that of a `@typedef`.",
  "cli-not-exported": "The `@cli` declaration is not exported, so the generated parser cannot import it.",
  "unsupported-cli":
    "The `@cli` declaration cannot be read as a CLI, such as an interface with type parameters.",
  "invalid-cli-name":
    "The name after `@cli` cannot name a program and its files. Use letters, digits and dashes.",
  "version-not-found":
    "There is no version to print: `@version` finds none in package.json, or `@versionFlags` stands without `@version`.",
  "unknown-group": "`@groupOrder` names a heading that no `@group` has.",
  "config-file-not-named":
    "`@configSearch` or `@configMerge` has no file to look for. Name one after `@config`.",
  "variable-in-file-name":
    "A name after `@config` or `@envFile` holds a variable that is not expanded. Only `$HOME/` and `$XDG_CONFIG_HOME/` are, at the start of a name.",
  "unknown-config-format": "`@configFormats` names a format other than `json`, `yaml`, `toml` and `js`.",
  "missing-package": "A config file format needs a package that is not installed, such as `yaml`.",
  "unknown-export":
    "`@exports` names something other than `parse`, `tryParse`, `run`, `invoke`, `toArgv` and `help`.",
} as const;
