export const NAME_CODES = {
  "invalid-flag": "A name cannot be used in a flag, such as `@short ab` or a `@name` with a space in it.",
  "single-dash-flag": "A tag writes a long flag with one dash, as in `@alias -bw`. Write `--bw`.",
  "duplicate-flag": "Two options have the same flag. Rename one with `@name`, or change its `@short`.",
  "shared-flag-mismatch":
    "Two members of a union share a flag but take its value in different ways, such as a boolean in one and a string in the other. Or a command and its parent have one field, but differ in a tag such as `@secret`.",
  "built-in-flag-conflict":
    "A tag gives a built-in flag, such as that of help or of the config file, a name that another flag has.",
  "flag-taken-by-node":
    "A flag is one that Node reads for itself even after the name of the script, such as `--env-file`.",
  "invalid-env-name":
    "A name cannot be an environment variable. Use letters, digits and underscores. It is also reported for a bare `@env` that would read one of the system's, such as `PATH`.",
  "duplicate-env-name": "Two options would read the same environment variable.",
  "env-in-list-item":
    "A field within the items of a list has `@env`, but one variable cannot say which item it is for.",
} as const;
