import { object } from "@optique/core/constructs";
import { multiple, optional, withDefault } from "@optique/core/modifiers";
import { parse as parseWith } from "@optique/core/parser";
import { argument, option } from "@optique/core/primitives";
import { choice, float, integer, string } from "@optique/core/valueparser";

const parser = object({
  input: argument(string()),
  epochs: option("-e", "--epochs", integer({ min: 1 })),
  lr: withDefault(option("--lr", float()), 0.001),
  verbose: option("-v", "--verbose"),
  name: optional(option("--name", string())),
  mode: withDefault(option("--mode", choice(["fast", "slow"])), "slow"),
  tag: multiple(option("--tag", string())),
});

export const parse = (words) => parseWith(parser, words).value;
