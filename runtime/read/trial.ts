// Reads a value on trial, so that nothing is reported unless the caller wants it.
import type { Shape } from "../base/definition.ts";
import { report } from "../base/problems.ts";
import type { Problem } from "../base/problems.ts";
import { fork, partsWithin } from "../base/state.ts";
import type { Input, Option, Parse } from "../base/state.ts";
import { readOptions, withInputs } from "./fields.ts";
import type { Convert } from "./fields.ts";

export interface Trial {
  readonly value: unknown;
  readonly problems: readonly Problem[];
}

/** Converts these inputs, and returns the problems without reporting them. */
export function tryConvert(option: Option, inputs: Input[], convert: Convert<never>): Trial {
  const parse: Parse = { ...option.parse, problems: [], stopReporting: false };
  const value = convert({ ...withInputs(option, inputs), parse });
  return { value, problems: parse.problems };
}

/** Reports a trial's problems after all, and returns its value. */
export function acceptTrial(parse: Parse, { value, problems }: Trial): unknown {
  for (const problem of problems)
    report({ ...problem.option, parse }, problem.code, problem.describe, problem);
  return value;
}

/** A parse that reports nothing, asks nothing and calls none of the user's code. */
export function dryRunOf(parse: Parse): Parse {
  return fork(parse, {
    dryRun: true,
    problems: [],
    recursions: parse.dryRun ? (parse.recursions ?? []) : [],
    // @link Parse.questions
    questions: [],
  });
}

/** Reads an object in a dry run, and returns the options of all the values within it. */
export function previewFields(shape: Shape, options: readonly Option[], owner: Option): Option[] {
  const fields = readOptions(shape, options, { ...owner, parse: dryRunOf(owner.parse) });
  return partsWithin({ contents: fields });
}
