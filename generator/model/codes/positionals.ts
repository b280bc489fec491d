export const POSITIONAL_CODES = {
  "nested-positional":
    "`@positional` is on a field within a list, a record or a similar option. Only a field of a command or of a plain object can be positional.",
  "positional-order":
    "The order of the positional arguments leaves one unreachable, such as a required one after an optional one.",
  "ambiguous-positional":
    "Nothing would say which positional an argument is for, as with two lists, or a list before a command's name.",
  "positional-before-passthrough":
    "A positional stands before a `@positional @passthrough` list. In `tool ls -l`, the list has no word yet when `-l` comes, so `-l` is read as a flag of `tool`.",
  "variadic-before-command":
    "A `@variadic` flag belongs to a command that has subcommands. In `site --tags a build`, it takes `build` as a tag.",
  "duplicate-catch-all":
    "Two fields would collect the same arguments, such as two fields with `@passthrough`.",
} as const;
