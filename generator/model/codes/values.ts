export const VALUE_CODES = {
  "invalid-default":
    "A default is not a value that its field accepts, such as `@default 0` beside `@minimum 1`.",
  "default-not-a-value":
    "The `@default` of a required field is prose, such as `@default the number of cores`. Write a literal or name an exported constant, or make the field optional to only show the text in help.",
  "default-is-word":
    "A `@default` is a bare word that is also the name of a constant, and is read as text. Write `{@link name}` for the constant, or quotes for the text.",
  "default-not-parsed":
    'A default that is not text is used as it is, and is not passed to the field\'s `@parse` function. With `@parse seconds @default 30`, typing `30` may give another value than the default, so help does not show it. Write `@default "30"`, or add `@showDefault`.',
  "default-not-checked":
    "A parameter has a constraint or a validator, and a computed default that only its function can evaluate. So the default is never checked. Compute it in an exported function, as in `jobs = defaultJobs()`.",
  "parameter-default-lost":
    "An object parameter has a default that the generator cannot read, so giving one of its flags would lose the defaults of the others.",
  "package-default-applied":
    "A `@default` in an installed package's comments is put in the parsed value. Say whether you want that with `@packageDefaults apply` or `@packageDefaults show`.",
  "unknown-format": "`@format` names a format that does not exist, such as `@format emial`.",
  "invalid-pattern": "The text after `@pattern` is not a regular expression.",
  "impossible-constraints": "No value meets all of a field's constraints, as with `@minimum 5 @maximum 1`.",
  "unknown-field": "A tag such as `@requires` or `@atMostOne` names a field that does not exist.",
  "invalid-implication":
    "`@implies` gives a field a value that the field does not accept, or names a field that it cannot set. Only a boolean can be named without `=value`.",
  "too-few-fields": "A rule names too few fields to mean anything, such as `@atMostOne` with one field.",
  "rule-on-required-field":
    "A rule that offers a choice between fields, such as `@atMostOne`, names a required field. The others could then never be given.",
} as const;
