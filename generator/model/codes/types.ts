export const TYPE_CODES = {
  "unsupported-type":
    "A field has a type that cannot be written on a command line, such as a function. Give the field `@parse`, or leave it out with `@ignore`.",
  "unresolved-type":
    "The compiler cannot find a field's type. Usually an import is wrong or a package is not installed.",
  "ambiguous-union":
    "Nothing on a command line would tell the members of a union apart, as with two classes that have no discriminant property.",
  "recursive-type":
    "A type contains itself in a way that leaves no value to give, such as a required field of its own type.",
  "type-too-large":
    "A type passes one of the generator's limits: it has too many flags or union members, or is nested too deeply.",
  "class-not-constructible":
    "The parser cannot call `new` on a class, because the class is abstract, is not exported or needs a constructor argument that is not one of its public fields. A class with `@command` methods cannot freeze or seal itself either. It is only a warning for a class of fields and literal defaults, which gives a plain object.",
  "properties-lost":
    "`Omit` or a similar type was applied to a type with an index signature, so TypeScript dropped all of its named properties.",
  "tags-not-traced":
    "A field's type is computed in a way that the generator cannot follow, as by a mapped or a conditional type, so a tag behind it, such as `@secret`, would be lost.",
  "default-lost":
    "A type is derived from a value whose default the parser cannot apply: `z.infer` of a schema with defaults, or `typeof` a constant with a computed property.",
  "constant-field":
    "A documented field such as `readonly port = 8080` has the type `8080`, so it is a constant. Write `readonly port: number = 8080` to make it an option.",
  "initializer-reads-option":
    'An initializer or a constructor uses an option that the parser assigns afterwards, as in `out = this.name + ".txt"`, or hands on `this`. Make that option a parameter of the constructor.',
  "required-field-ignored":
    "`@ignore` is on a required field or parameter that has no default, so the parsed value would lack it.",
  "fields-skipped": "A note that lists the fields that `@skipUnsupported` left out.",
} as const;
