// What the reader learns from a declaration, as plain data. Paths are relative to the working
// directory and use forward slashes. Prose is Markdown.

import type { Data, ValueType } from "./value-types.ts";

export * from "./value-types.ts";

export interface Location {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The whole line, for showing in a diagnostic. */
  readonly text: string;
}

/** Something that the user's code exports. */
export interface CodeRef {
  /** A source file, or a package's specifier if `package` is set. */
  readonly module: string;
  readonly package?: boolean;
  /** The exported name, or `default`. */
  readonly name: string;
  /** Properties to follow from the export. */
  readonly members?: readonly string[];
}

export interface Prose {
  readonly summary?: string;
  readonly details?: string;
}

/** How a field or a command appears in help. */
export interface Listing extends Prose {
  readonly group?: string;
  readonly hidden?: boolean;
  /** The advice, which may be empty. */
  readonly deprecated?: string;
  readonly location?: Location;
}

export type Default = (
  | {
      readonly kind: "literal";
      readonly value: Data;
      /** The same as a bare word, to try if the value does not fit: `8080` for a string. */
      readonly word?: string;
    }
  | { readonly kind: "word"; readonly word: string }
  | {
      readonly kind: "code";
      readonly code: CodeRef;
      readonly call: boolean;
      /** A constant's value, if it is written as a literal. */
      readonly value?: Data;
    }
  | { readonly kind: "prose"; readonly text: string }
) & {
  /** It comes from a type that the user does not own, so one that does not fit is only shown. */
  readonly foreign?: boolean;
  readonly location?: Location;
};

export interface Field extends Listing {
  readonly key: string;
  readonly type: ValueType;
  readonly optional?: boolean;
  /** The property must exist even when it is undefined. */
  readonly keepsKey?: boolean;
  readonly default?: Default;
  readonly showDefault?: string | false;
  /** The long flag, without dashes, if it is not the key in kebab case. */
  readonly name?: string;
  readonly shorts?: readonly string[];
  readonly aliases?: readonly string[];
  readonly placeholder?: string;
  readonly positional?: boolean;
  readonly passthrough?: boolean;
  readonly flatten?: boolean;
  readonly prefix?: string;
  readonly noNegate?: boolean;
  readonly takesValue?: boolean;
  /** Empty to name the variable after the flag. */
  readonly env?: string;
  /** Empty to ask with the summary. */
  readonly prompt?: string;
  readonly secret?: boolean;
  readonly complete?: CodeRef;
  /** No source can set it, so it always has its default. */
  readonly fixed?: boolean;
}

export interface Rule {
  /** For `requires`, the first field needs the others. */
  readonly kind: "atMostOne" | "atLeastOne" | "exactlyOne" | "allOrNone" | "requires";
  /** Property names, dotted to reach into objects. */
  readonly fields: readonly string[];
  readonly location?: Location;
}

/** The literal property that tells a command or a variant from the others. */
export interface Tag {
  readonly key: string;
  readonly value: string | number | boolean;
  /** It is an enum's member. */
  readonly narrowed?: boolean;
}

export interface Shape {
  readonly fields: readonly Field[];
  readonly tag?: Tag;
  readonly rules?: readonly Rule[];
  readonly validators?: readonly CodeRef[];
  /** The heading that the type asks for in help. */
  readonly group?: string;
  /** Properties that are not on the command line. */
  readonly skipped?: readonly string[];
}

/** What a function is passed for one parameter. */
export type Argument =
  | { readonly kind: "field" | "rest"; readonly key: string }
  | { readonly kind: "destructured"; readonly keys: readonly string[] }
  | { readonly kind: "ignored" };

/** The function that a command was made from. */
export interface Call {
  /** Its properties from the `@cli` declaration, or from an instance of that class. */
  readonly path: readonly string[];
  readonly arguments: readonly Argument[];
}

export interface Command extends Listing {
  readonly name: string;
  readonly shape: Shape;
  readonly aliases?: readonly string[];
  readonly examples?: readonly string[];
  readonly groupOrder?: readonly string[];
  readonly subcommands?: Subcommands;
  readonly handler?: CodeRef;
  readonly call?: Call;
}

export interface Subcommands {
  /** The property that holds the chosen command. Without one, that command is the whole value. */
  readonly key?: string;
  readonly commands: readonly Command[];
  readonly optional?: boolean;
  readonly keepsKey?: boolean;
  readonly default?: string;
  readonly location?: Location;
}

export type ConfigFormat = "yaml" | "toml";

export interface Config {
  /** Looked for when no file is given. */
  readonly files?: readonly string[];
  /** Those beside JSON. */
  readonly formats?: readonly ConfigFormat[];
  readonly flags?: readonly string[];
  readonly env?: string;
  readonly location?: Location;
}

export interface Cli extends Command {
  /** The `@cli` declaration. */
  readonly declaration: CodeRef & {
    readonly kind: "type" | "function" | "functions" | "class";
    readonly localName?: string;
  };
  /** Required properties that `@ignore` leaves out of the value. */
  readonly omitted?: readonly string[];
  /** Set by `@skipUnsupported`: what it left out, each with the reason. */
  readonly unsupported?: readonly string[];
  readonly version?: string;
  readonly helpFlags?: readonly string[];
  readonly autoShort?: boolean;
  readonly envPrefix?: string;
  readonly config?: Config;
  readonly completion?: boolean;
}
