// The shape of a row in the tag table. The reader, the planner, the language server, tsdoc.json and the
// manual's tag reference all work from these rows, and keep no list of tags of their own.
import type { DiagnosticCode } from "../codes/index.ts";
import type { Field, ValueType } from "../model.ts";

/** What a tag may stand on. A `type` is an object's interface, alias or class, a command's and the program's included. */
export type Place = "program" | "command" | "type" | "field";

/**
 * How much of the text after a tag is its argument. Whatever follows goes back to the description.
 * A `loneWord` is taken only if it ends its line, and a `block` runs up to the next tag.
 */
export type Extent = "word" | "loneWord" | "line" | "paragraph" | "block";

/** What an argument means, which tells an editor what to offer after the tag. */
export type ArgumentKind =
  /** Free text, or a name that the user makes up. */
  | "text"
  | "number"
  /** One or more flags, with or without their dashes. */
  | "flags"
  /** One of `choices`, or several in a list. */
  | "choice"
  /** Properties of the same object, with dots to reach into nested ones. */
  | "fields"
  /** A function's parameter or a type's property, then its description. */
  | "member"
  /** A value of the field's type, or a link to one. */
  | "default"
  | "function";

/** A `value` has the field's type. A `verdict` is nothing, a message or a boolean. */
export interface Signature {
  readonly takes: "nothing" | "text" | "value";
  readonly gives: "text" | "value" | "verdict" | "list";
}

export interface TagArgument {
  readonly kind: ArgumentKind;
  readonly extent: Extent;
  /** How the manual writes it after the tag: `<number>` if it is required, `[name]` if it is optional. */
  readonly syntax: string;
  readonly optional?: boolean;
  /** It is several words, such as the fields of a rule. */
  readonly isList?: boolean;
  readonly choices?: readonly string[];
  /** It may name a function or a constant, so the reader must load the module that declares it. */
  readonly namesCode?: boolean;
  /** What the parser passes to the function that it names, and what that must return. */
  readonly signature?: Signature;
  /** It is free text in Markdown, and not a name or a value. */
  readonly isProse?: boolean;
}

/** The types that a tag is for. */
export interface TypeRequirement {
  /** Completes "it needs …", as in "a number". */
  readonly text: string;
  readonly accepts: (type: ValueType) => boolean;
}

/** Where a field stands among the objects around it. One type may stand in several positions. */
export interface FieldPosition {
  /** Some flag leads to the field. */
  readonly hasFlag: boolean;
  /** It is part of a value that is given as one piece of JSON. */
  readonly withinJson: boolean;
  /** It is within a variant or a container, and not only within plain objects. */
  readonly withinContainer: boolean;
  /** It is within an item of a list, a record or a tuple. */
  readonly withinItem: boolean;
  /** An object around it is `@positional`. */
  readonly withinPositional: boolean;
}

/** Why a tag does not fit a field. */
export interface Problem {
  /** The default is `unused-tag`. */
  readonly code?: DiagnosticCode;
  readonly reason: string;
  readonly hint?: string;
}

export type FitCheck = (field: Field, position: FieldPosition) => Problem | false | undefined;

/** A whole program that uses a tag. A test generates each one, and the manual shows what its command line gives. */
export interface TagExample {
  /** The text of one TypeScript file. */
  readonly source: string;
  /** The arguments of one run, as they are typed in a shell. */
  readonly args?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Other files that it needs, by their path from the source. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface TagDefinition {
  /** One or two plain sentences of Markdown. */
  readonly meaning: string;
  /** Further facts for the manual, one Markdown paragraph each. Links are relative to docs/reference/. */
  readonly details?: readonly string[];
  readonly example: TagExample;

  readonly on: readonly Place[];
  /** Absent if the tag takes none. */
  readonly argument?: TagArgument;
  /** Every use in a comment counts. Otherwise the last one wins. */
  readonly repeats?: boolean;
  /** Other spellings that work alike, such as `defaultValue` for `default`. */
  readonly synonyms?: readonly string[];
  /** Another tool's way to write this, in Markdown. The manual then gives the tag no section of its own. */
  readonly standsFor?: string;
  /** Other parsers' words for it. They are refused, with a hint that names this tag. */
  readonly guesses?: readonly string[];

  /** It changes no value and hides nothing, so a use that is not obeyed is only a warning. */
  readonly stylesHelp?: boolean;
  /** Its text joins the description, which any declaration may have. So it is never misplaced or unused. */
  readonly isDescription?: boolean;

  /** The member of the model's `Field` that the tag sets. A tag with no argument sets it to true. */
  readonly sets?: keyof Field;
  /** The types that it fits. */
  readonly needs?: TypeRequirement;
  /** Finds any other reason why it cannot be obeyed: the field's position, or another of its tags. */
  readonly misfit?: FitCheck;

  /**
   * The tag is stored in the part of the field's type that meets `needs`.
   * With `anyDepth` that may be an item: `@minimum 1` on `number[]`. With `outermost` it may not.
   */
  readonly constrains?: "anyDepth" | "outermost";
  /** It can refuse a value, and so must check a default too. */
  readonly checksValue?: boolean;
  /** It describes a value, so on a type it holds wherever that type is used, also for a list's items. */
  readonly describesValue?: boolean;
  /** A list takes it from the type of its items. */
  readonly fromItemType?: boolean;
  /**
   * Limits the types from which a field inherits it. With `sameType` only the field's own type counts, and not its
   * bases. With `unmapped` the bases count too, but not the `T` in a mapped type such as `Partial<T>`.
   */
  readonly inheritedFrom?: "sameType" | "unmapped";
  /** An inherited use holds beside the field's own, where otherwise the field's own overrides it. */
  readonly accumulates?: boolean;
  /** Another tag that it overrides when that one is inherited. */
  readonly overrides?: string;
  /** It says how the field is given on its own, so it is dropped where a recursive type repeats as JSON. */
  readonly placesField?: boolean;

  /** API documentation uses the tag too, so it is not always meant for cli-gen. */
  readonly apiDoc?: {
    /** JSDoc allows it on any declaration, so outside the places in `on` it may be JSDoc's own. */
    readonly anywhere?: boolean;
    /** On a method or a private field it speaks to the class's callers, and gets no warning. */
    readonly onMembers?: boolean;
    /** JSDoc's other spellings, such as `arg` for `param`. */
    readonly synonyms?: readonly string[];
  };
}
