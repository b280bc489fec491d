import { object, or } from "@optique/core/constructs";
import { multiple, optional, withDefault } from "@optique/core/modifiers";
import { parse as parseWith } from "@optique/core/parser";
import { argument, command, constant, option } from "@optique/core/primitives";
import { choice, integer, string } from "@optique/core/valueparser";

const named = (kind, fields) =>
  command(
    kind,
    object({
      kind: constant(kind),
      verbose: option("-v", "--verbose"),
      key: withDefault(optional(option("--key", string())), () => process.env.TOOL_KEY),
      ...fields,
    }),
  );

const parser = or(
  named("save", {
    folder: argument(string()),
    skip: multiple(option("--skip", string())),
    jobs: withDefault(option("-j", "--jobs", integer()), () => Number(process.env.TOOL_JOBS ?? 4)),
    packing: withDefault(option("--packing", choice(["gzip", "none"])), "gzip"),
    dryRun: option("--dry-run"),
  }),
  named("restore", { id: argument(string()), into: withDefault(option("--into", string()), ".") }),
  named("prune", { keep: withDefault(option("--keep", integer()), 7) }),
);

export const parse = (words) => parseWith(parser, words).value;
