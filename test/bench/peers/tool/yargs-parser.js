import yargsParser from "yargs-parser";

const options = {
  alias: { verbose: "v", jobs: "j" },
  number: ["jobs", "keep"],
  boolean: ["verbose", "dry-run"],
  string: ["key", "packing", "into"],
  array: ["skip"],
  envPrefix: "TOOL",
};

export function parse(words) {
  const value = yargsParser(words, options);
  [value.kind, value.folder] = value._;
  return value;
}
