export const COMMENT_CODES = {
  "unknown-tag":
    "A tag is not one of cli-gen's, TSDoc's or JSDoc's, and the project's tsdoc.json does not declare it. A typo such as `@defualt`, or another parser's word such as `@conflicts`, is an error. A tag that is like none of cli-gen's is a warning.",
  "malformed-tag":
    "Other text touches a tag, as in `@minimum(8)`, `@default=6` or `(@secret)`. Write `@minimum 8`, with a space on each side.",
  "text-after-tag":
    "It is unclear where a tag's value ends, as in `@short v verbose` or `@alias colour The paint.` Put a description before the tags.",
  "tag-in-sentence":
    "A tag stands within a sentence, as in `Patterns to @ignore when copying.` Put it on a line of its own to use it, or in backticks to keep it as text.",
  "missing-tag-value": "A tag that needs a value has none, such as `@minimum` with no number after it.",
  "invalid-tag-value":
    "The value after a tag is not one that the tag takes, such as `@minimum low`, `@usageExitCode 300` or `@env false`.",
  "misplaced-tag":
    "A tag stands on a kind of declaration where it has no meaning, such as `@short` beside `@cli`.",
  "tag-type-mismatch": "A tag does not fit the type of its field, such as `@minLength` on a number.",
  "conflicting-tags": "Two tags on one field cannot both be obeyed, such as `@flatten` and `@prefix`.",
  "unused-tag":
    "A tag has no effect where it stands, such as `@placeholder` on a flag that takes no value. The message or its hint says why.",
  "tag-outside-doc-comment":
    "A tag is in a `//` or `/* */` comment. Only doc comments, which start with `/**`, are read.",
  "shadowed-doc-comment":
    "A declaration has two doc comments, and only the last is read. Join them into one.",
  "inherit-doc-not-found": "`{@inheritDoc}` names a declaration that does not exist in this scope.",
  "invalid-encoding": "A doc comment has bytes that are not UTF-8, so its help text would be garbled.",
  "reference-not-found":
    "A tag such as `@parse` names a function or constant that is neither declared in this file nor imported into it.",
  "reference-not-exported":
    "A tag such as `@parse` names a function or constant that is not exported, so the generated parser cannot import it.",
  "wrong-signature":
    "The function that a tag names does not take or return what the tag needs, such as a `@parse` function that returns a string for a number field.",
  "async-not-allowed":
    "A tag names an async function where the parser cannot wait for it, such as after `@serialize`.",
} as const;
