// What the reader learns from a declaration, as plain data. Paths are relative to the working
// directory and use forward slashes. Prose is Markdown.

import type { ExportName } from "./exports.ts";
import type { SourceValue } from "./source-values.ts";
import type { Data, ValueType } from "./types/value-types.ts";

export type { ExportName };
export * from "./types/value-types.ts";

export interface Location {
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** The position just after the last character. Without these, the location covers the word that it points at. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** The whole line, for showing in a diagnostic. */
  readonly text: string;
}

/** Something that the user's code exports. */
export interface CodeRef {
  /** A source file, or a package's specifier if `package` is set. */
  readonly module: string;
  readonly package?: boolean;
  /** It is a global such as `Number`, which needs no import. `module` is then empty. */
  readonly global?: boolean;
  /** The exported name, or `default`. */
  readonly name: string;
  /** Properties to follow from the export. */
  readonly members?: readonly string[];
  /** It is a function that may return a promise. */
  readonly async?: boolean;
  /** Its module is imported only when it is called. */
  readonly lazy?: boolean;
  /** It is a Standard Schema, such as zod's. */
  readonly schema?: true;
  /** Its declaration's text without name, comments or spacing. `--breaking` recognises a renamed function by it. */
  readonly source?: string;
}

/** The function that `@complete` names. */
export interface Completer extends CodeRef {
  /** It takes the other values after the word. */
  readonly takesValues: boolean;
}

export interface Prose {
  readonly summary?: string;
  readonly details?: string;
}

/** How a field or a command appears in help. */
export interface Listing extends Prose {
  readonly group?: string;
  readonly hidden?: boolean;
  /** The text after `@deprecated`, which may be empty. */
  readonly deprecated?: string;
  readonly location?: Location;
}

/** A default that is code: an initializer, a parameter's default or `@default {@link name}`. */
export interface ComputedDefault extends DefaultOrigin {
  readonly kind: "computed";
  /**
   * Who evaluates it. The parser takes a class's from a new instance. A function or a constructor evaluates its
   * parameter's when nothing is passed, so the parser never sees that.
   */
  readonly by: "parser" | "class" | "function";
  readonly value: SourceValue;
  /** What help shows if the value is not known. Empty for a name, which a reader would take for the value. */
  readonly text: string;
  /** `text` is from a `@default` that describes it, and is shown even if the value is known. */
  readonly described?: boolean;
  /** Its code and that of the constants and functions that it reads, for `--breaking` to compare. */
  readonly source: string;
}

interface DefaultOrigin {
  /** It comes from a type that the user does not own, so one that does not fit is only shown. */
  readonly foreign?: boolean;
  readonly location?: Location;
}

/** A default that is known at generation, or text that only describes one. */
type StatedDefault =
  | {
      readonly kind: "literal";
      readonly value: Data;
      /** The text as it was written, to try if the value does not fit: `@default 8080` on a string is "8080". */
      readonly word?: string;
      /** It is an initializer, so a number is the value itself and not text for `@parse`. */
      readonly inCode?: boolean;
    }
  | { readonly kind: "word"; readonly word: string }
  | { readonly kind: "prose"; readonly text: string };

export type Default = ComputedDefault | (StatedDefault & DefaultOrigin);

/** One entry of `@implies`, such as `backup=false`. */
export interface WrittenImplication {
  /** A property's name, dotted to reach into objects. */
  readonly field: string;
  /** The text after `=`. Without it, the value is true. */
  readonly value?: string;
  /** It is in an installed package, where one that does not fit is only text. */
  readonly foreign?: boolean;
  readonly location?: Location;
}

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
  /** More flags for `--no-x`, with their dashes. */
  readonly negations?: readonly string[];
  /** `name` is one letter that was written with a dash, so the flag is a short one. */
  readonly shortOnly?: boolean;
  readonly takesValue?: boolean;
  /** It must be given, even if its type has an empty value. */
  readonly required?: boolean;
  /** It is one JSON word, with no dotted flags. */
  readonly json?: boolean;
  /** Each of its choices is a flag. */
  readonly flagValues?: boolean;
  readonly variadic?: boolean;
  readonly allowDash?: boolean;
  /** It keeps the flags that no field has. */
  readonly unknown?: boolean;
  /** Empty to name the variable after the flag. */
  readonly env?: string;
  /** A second flag, and a second variable, name a file that holds the value. */
  readonly fromFile?: boolean;
  /** Empty to ask with the summary. */
  readonly prompt?: string;
  /** It has no variable and no config key. */
  readonly flagOnly?: boolean;
  /** The question to ask unless its flag is given. `{name}` stands for a field's value. */
  readonly confirm?: string;
  /** It names the profile to read from each config file. */
  readonly profile?: boolean;
  /** By a tag or by its name. */
  readonly secret?: boolean;
  /** It has `@secret false`. */
  readonly notSecret?: boolean;
  readonly complete?: Completer;
  /** Where the user wrote each of its tags, by name. A package's tags are not among them. */
  readonly ownTags?: Readonly<Record<string, Location>>;
  /** No source can set it, so it always has its default. */
  readonly fixed?: boolean;
  /** It is an `AbortSignal`, which the runtime provides. Such a field is `fixed` too. */
  readonly signal?: boolean;
  readonly implies?: readonly WrittenImplication[];
  /** It is a boolean that is `true` in some of its object's alternatives, and false or absent in the others. */
  readonly choosesMember?: boolean;
}

export interface Rule {
  /** For `requires`, the first field needs the others. */
  readonly kind: "atMostOne" | "atLeastOne" | "exactlyOne" | "allOrNone" | "requires";
  /** Property names, dotted to reach into objects. */
  readonly fields: readonly string[];
  readonly location?: Location;
}

/** The literal property that tells a command or a variant from the others, such as `kind: "disk"`. */
export interface Discriminant {
  readonly key: string;
  readonly value: string | number | boolean;
  /** The other values that choose the same variant. */
  readonly others?: readonly (string | number | boolean)[];
  /** The property may be absent, so this is the variant when none is named. */
  readonly optional?: boolean;
  /** It is an enum's member. */
  readonly narrowed?: boolean;
}

/** One member of a union of objects that no literal tells apart. */
export interface Alternative {
  /** The keys of its fields, except those that all members have in common. */
  readonly keys: readonly string[];
  /** Those of them that have a `?` in this member. */
  readonly optional: readonly string[];
  /** The fields with `choosesMember` that are `false` in this member. They are not among its `keys`. */
  readonly falseKeys?: readonly string[];
  /** The same for `?: false`, which the value has only if it is given. */
  readonly optionalFalseKeys?: readonly string[];
}

export interface Shape {
  readonly fields: readonly Field[];
  /** The value is an instance of this class. */
  readonly instanceOf?: CodeRef;
  /** The fields that its constructor is given. The others are assigned afterwards. */
  readonly constructorArguments?: readonly Argument[];
  /** The code of the constructors of its class and of that class's bases, for `--breaking` to compare. */
  readonly constructorSource?: string;
  /** An instance holds more than its fields, or other values than its arguments, so those cannot make it again. */
  readonly holdsMore?: boolean;
  /** The value is exactly one of these, and `fields` holds the fields of them all. */
  readonly alternatives?: readonly Alternative[];
  readonly discriminant?: Discriminant;
  readonly rules?: readonly Rule[];
  readonly validators?: readonly CodeRef[];
  /** The heading that the type asks for in help. */
  readonly group?: string;
  /** Properties that are not on the command line. */
  readonly skipped?: readonly string[];
}

/** What a function or a constructor is passed for one parameter. */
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
  readonly groupOrderLocation?: Location;
  readonly subcommands?: Subcommands;
  readonly handler?: CodeRef;
  readonly call?: Call;
  /** Its value is an instance whose `run()` is its handler. */
  readonly runs?: boolean;
  /** The word after `@mcp`, which is "true" if there is none. A program that has the tag is an MCP server. */
  readonly mcp?: "true" | "readonly" | "false";
  readonly mcpLocation?: Location;
  /** Replaces the usage line. */
  readonly usage?: string;
  readonly epilog?: string;
}

export interface Subcommands {
  /** The property that holds the chosen command. Without one, that command is the whole value. */
  readonly key?: string;
  readonly commands: readonly Command[];
  /** The comment on that property, which help shows above the commands. */
  readonly about?: string;
  readonly optional?: boolean;
  readonly keepsKey?: boolean;
  readonly default?: string;
  readonly location?: Location;
}

export type ConfigFormat = "yaml" | "toml" | "js";

export interface Config {
  /** Looked for when no file is given. A name may end in `#key`. */
  readonly files?: readonly string[];
  /** They are looked for in parent folders too. */
  readonly search?: boolean;
  /** All that are found are read, and not only the first. */
  readonly merge?: boolean;
  /** The formats that are read in addition to JSON. */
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
  /** A constant that holds the version, whose value is known only when the program runs. `version` is then empty. */
  readonly versionCode?: CodeRef;
  readonly helpFlags?: readonly string[];
  readonly versionFlags?: readonly string[];
  /** The heading for the built-in flags. */
  readonly builtInGroup?: string;
  readonly usageExitCode?: number;
  readonly autoShort?: boolean;
  readonly envPrefix?: string;
  /** The `.env` files that give variables, strongest first. */
  readonly envFiles?: readonly string[];
  readonly config?: Config;
  readonly completion?: boolean;
  /** The flag that prints the script, if it is not `--completion`. */
  readonly completionFlag?: string;
  /** The parser holds its own runtime, and needs no `cli-runtime/` folder. */
  readonly standalone?: boolean;
  /** The functions to generate, in the order of `EXPORT_NAMES`. Undefined for all of them. */
  readonly exports?: readonly ExportName[];
}
