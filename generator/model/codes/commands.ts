export const COMMAND_CODES = {
  "invalid-command-name":
    "A command's name or alias cannot be typed as one word. Give it another with `@name`.",
  "duplicate-command": "Two commands have the same name or alias.",
  "unknown-default-command": "`@default` on a `@subcommand` field names a command that does not exist.",
  "invalid-subcommand":
    "The type of a `@subcommand` field cannot be read as commands, such as a union whose members have no discriminant property.",
  "duplicate-subcommand":
    "A command declares its subcommands in two places, such as two `@subcommand` fields. Join them into one union.",
  "misplaced-subcommand":
    "A `@subcommand` field or `@command` method stands where no command can start, such as within an option.",
  "initial-command-not-run":
    "A `@subcommand` field has an initializer whose command `run()` would not call. Name the default command with `@default`.",
  "overloaded-function":
    "A function with overloads cannot be a command. Wrap it in a function with one signature.",
  "ambiguous-result":
    "A function that is a command returns a plain `number`, which `run` would take for the exit code and not print. Return a string, or declare exit codes such as `0 | 1`.",
  "unsupported-parameter":
    "A function's parameter cannot be turned into options or positional arguments, such as a rest parameter that is no plain array.",
  "duplicate-parameter": "Two parameters of a function give a value of the same name.",
  "run-needs-arguments":
    "A class's `run()` method needs more arguments than the program's value and the context.",
  "invalid-tool-name":
    "Under `@mcp`, two commands would be tools of one name, or a name is not 1 to 64 ASCII letters, digits, `_` and `-`.",
  "tool-argument-conflict":
    "Under `@mcp`, a command and its parent have a property of one name with different types. A tool has only one argument of that name.",
  "handler-not-found":
    "`@handler` names a module or an export that does not exist, or that its package does not export.",
  "handler-awaits-run":
    "A `@handler` is in the file that has `await run()` at its top level, or imports a value from it. `run` waits for that file to load and the file waits for `run`, so the handler never runs.",
} as const;
