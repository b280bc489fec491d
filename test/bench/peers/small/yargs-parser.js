import yargsParser from "yargs-parser";

const options = {
  alias: { epochs: "e", verbose: "v" },
  number: ["epochs", "lr"],
  boolean: ["verbose"],
  string: ["name", "mode"],
  array: ["tag"],
};

export function parse(words) {
  const value = yargsParser(words, options);
  value.input = value._[0];
  return value;
}
