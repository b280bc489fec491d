export const POSITIONAL_CODES = {
  "nested-positional":
    "`@positional` is on a field within a list, a record or a similar option. Only a field of a command or of a plain object can be positional.",
  "positional-order":
    "The order of the positional arguments leaves one unreachable, such as a required one after an optional one.",
  "ambiguous-positional":
    "Nothing would say which positional an argument is for, as with two lists, or a list before a command's name.",
  "duplicate-catch-all":
    "Two fields would collect the same arguments, such as two fields with `@passthrough`.",
} as const;
