// What `toArgv` and `--print-config` need to turn a value back into text.
import type { Shape } from "./definition.ts";
import type { Option, Parse } from "./state.ts";

/** Turns one field's value back into data and words. It never gets null. */
export interface Writer {
  /** The JSON that reads back as the value. `printing` is the parse that `--print-config` prints. */
  readonly data: (value: never, printing?: Parse) => unknown;
  /** The words after each occurrence of the flag: `[["a"], ["b"]]` for a list. */
  readonly occurrences: (value: never) => string[][];
  /** Writes the value in another way, and returns true if it did. */
  readonly write?: (line: CommandLine, option: Option, value: never) => boolean;
  /** The shape of an object that is written field by field. */
  readonly shapeOf?: (value: never) => (() => Shape) | undefined;
  /** The property that names the object's variant. */
  readonly discriminant?: string;
  /** A string that looks like JSON must be written in quotes. */
  readonly quotes?: boolean;
}

/** The words that `toArgv` is writing for one command. */
export interface CommandLine {
  /** A value is written even if it equals its default. */
  readonly withDefaults: boolean;
  /** Positionals are written by position, not by their flags. */
  readonly byPosition: boolean;
  readonly positionals: string[];
  readonly flags: string[];
  /** The words after `--`. */
  readonly rest: string[];
  /** Advice to add to the error if the value cannot be written. */
  readonly hints: Set<string>;
  /** The root of a parse with no arguments, which tells each field's default. */
  readonly root: Option;
}
