/** Where help, results and errors are written. */
export interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean | undefined;
  readonly columns?: number | undefined;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export type ThemePart = "heading" | "flag" | "placeholder" | "default" | "error";

/** For each part, a function that styles its text, or SGR parameters such as `"1;35"`. */
export type Theme = { readonly [Part in ThemePart]?: string | ((text: string) => string) | undefined };

export type FormatError<Value = unknown> = (
  errors: readonly ParseError[],
  text: string,
  commandPath: readonly string[],
  values: Partial<Value>,
) => string;

export interface Options<Value = unknown> {
  /** Replaces `process.env`. */
  readonly env?: Environment | undefined;
  /** The folder that config files and checked paths are relative to. */
  readonly cwd?: string | undefined;
  /** The width that help wraps to. */
  readonly columns?: number | undefined;
  /** Forces colour on or off. */
  readonly color?: boolean | undefined;
  readonly theme?: Theme | undefined;
  /** Returns what to show in place of `text`, the standard report of these errors. `values` has what could be read. */
  readonly formatError?: FormatError<Value> | undefined;
  /** Follows errors with the command's help, not only its usage line. */
  readonly helpOnError?: boolean | undefined;
}

type ExitCode = number | void;

/** What `before` learns beside the value. */
export type Invocation = Pick<Parsed<unknown>, "sources"> & { readonly commandPath: readonly string[] };

/** A context that no handler uses may be anything. */
type BeforeResult<Context> = Context | PromiseLike<Context> | (void extends Context ? unknown : never);

/** What a parse needs of the options of `run`. */
export interface Settings<Value = unknown> extends Options<Value> {
  readonly stdout?: Stream | undefined;
  readonly stderr?: Stream | undefined;
}

export interface RunOptions<Value = unknown, Context = unknown> extends Settings<Value> {
  readonly argv?: Argv | undefined;
  /** Awaited between a successful parse and the handler, which gets its result as the context. */
  readonly before?: ((value: Value, invocation: Invocation) => BeforeResult<Context>) | undefined;
  /** Awaited after the handler, whether it returned or threw. If `before` threw, there is no context. */
  readonly after?: ((exitCode: number, seconds: number, context?: Context) => unknown) | undefined;
  /** Returns the text to print for a result or a stream's item, or undefined for the standard text. */
  readonly formatResult?: ((result: unknown, value: Value) => string | undefined) | undefined;
  /** Replaces the standard report of a thrown error, and returns the exit code. Throw it again to get that report. */
  readonly onError?: ((error: unknown, value: Value) => ExitCode | Promise<ExitCode>) | undefined;
}

/** The options of `run` and `invoke`, which must have `before` if a handler needs a context. */
export type RunArguments<Value, Context> = undefined extends Context
  ? [options?: RunOptions<Value, Context>]
  : [options: RunOptions<Value, Context> & { readonly before: object }];

export interface ArgvOptions {
  /** Writes secrets too. Other users of the machine can read a process's arguments. */
  readonly secrets?: boolean | undefined;
}

/** A list of words, or one string to split as a POSIX shell would. */
export type Argv = string | readonly string[];

export type ErrorCode =
  | "unknown-option"
  | "unknown-command"
  | "missing-command"
  | "missing-value"
  | "missing-required"
  | "unexpected-argument"
  | "invalid-value"
  | "conflict"
  | "config-error";

export interface ParseError {
  readonly code: ErrorCode;
  readonly message: string;
  /** The dotted path of the property at fault. */
  readonly field?: string;
}

export interface Source {
  readonly from: "argv" | "env" | "config" | "prompt" | "default";
  /** The flag, variable or file. */
  readonly name?: string;
}

export interface Parsed<Value> {
  readonly kind: "ok";
  readonly value: Value;
  /** Where each dotted path got its value. Worked out when first read. */
  readonly sources: Readonly<Record<string, Source>>;
  readonly warnings: readonly string[];
}

export type Printable =
  | { readonly kind: "help"; readonly text: string }
  | { readonly kind: "version"; readonly text: string }
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "error"; readonly errors: readonly ParseError[]; readonly text: string };

export type Result<Value> = Parsed<Value> | Printable;

/** Gets its command's value, the whole one, and what `before` returned. */
export type Handler<Value, Root = Value, Context = unknown> = (
  value: Value,
  root: Root,
  ...context: unknown extends Context ? [context?: Context] : [context: Context]
) => unknown;

/** What a `@complete` function offers. */
export type Candidate = string | { readonly value: string; readonly description?: string | undefined };
