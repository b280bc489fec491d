import { parseArgs } from "node:util";

const options = {
  epochs: { type: "string", short: "e" },
  lr: { type: "string", default: "0.001" },
  verbose: { type: "boolean", short: "v" },
  name: { type: "string" },
  mode: { type: "string", default: "slow" },
  tag: { type: "string", multiple: true },
};

export function parse(args) {
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  return { ...values, input: positionals[0], epochs: Number(values.epochs), lr: Number(values.lr) };
}
