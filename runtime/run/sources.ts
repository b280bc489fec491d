// The result of a successful `tryParse`, which tells where each value came from.
import type { Parsed, Source } from "../base/api.ts";
import { partsWithin } from "../base/state.ts";
import type { Option, Parse } from "../base/state.ts";

function sourceOf(option: Option): Source {
  if (!option.input) return { from: "default" };
  let { name } = option.input;
  // @link Input.layer
  if (option.input.layer) return { from: option.input.layer.from, ...(name && { name }) };
  // @link Field.positional
  if (option.positional) name = "";
  return { from: "argv", ...(name && { name }) };
}

function sourcesOf(parse: Parse): Record<string, Source> {
  // @link Parse.readAllItems
  parse = parse.readAllItems?.() ?? parse;
  let options = partsWithin(parse.root);
  options = options.filter(({ value }) => value !== undefined);
  // @link Contents.object
  options = options.filter(({ value, contents }) => value !== contents.object);
  return Object.fromEntries(options.map((one) => [one.path, sourceOf(one)]));
}

export function success<Value>(parse: Parse): Parsed<Value> {
  let sources: Record<string, Source> | undefined;
  return {
    kind: "ok",
    value: parse.root.value as Value,
    warnings: parse.warnings,
    get sources() {
      return (sources ??= sourcesOf(parse));
    },
  };
}
