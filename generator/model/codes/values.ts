export const VALUE_CODES = {
  "invalid-default":
    "A default is not a value that its field accepts, such as `@default 0` beside `@minimum 1`.",
  "default-not-a-value":
    "The `@default` of a required field is prose, such as `@default the number of cores`, or its initializer is code that nothing would run, as under `Pick` of a class. Write a literal or name an exported constant, or make the field optional to only show the text in help.",
  "default-is-word":
    "A `@default` is a bare word that is also the name of a constant. Write `{@link name}` for the constant, or quotes for the text.",
  "default-not-checked":
    "A parameter has a constraint or a validator, and a computed default that only its function can evaluate, so nothing could check it. Compute it in an exported function, as in `jobs = defaultJobs()`.",
  "parameter-default-lost":
    "A flag adds to a parameter's default, as for an object or a `@count`, but the parser cannot evaluate that default. Move it into an exported constant or function.",
  "default-arguments-unknown":
    "A default is an instance that holds more than its fields, so a flag for one of them must call the constructor again. The source does not show the other arguments, as in `box = square(2)`. Write `new Box(2, 2)`.",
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
