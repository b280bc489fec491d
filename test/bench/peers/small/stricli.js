import { buildApplication, buildCommand, numberParser, run } from "@stricli/core";

const command = buildCommand({
  func(flags, input) {
    this.value = { input, ...flags };
  },
  parameters: {
    positional: { kind: "tuple", parameters: [{ brief: "The data set.", parse: String }] },
    flags: {
      epochs: { kind: "parsed", parse: numberParser, brief: "Passes over the data." },
      lr: { kind: "parsed", parse: numberParser, default: "0.001", brief: "The learning rate." },
      verbose: { kind: "boolean", brief: "Say more." },
      name: { kind: "parsed", parse: String, optional: true, brief: "The run's name." },
      mode: { kind: "enum", values: ["fast", "slow"], default: "slow", brief: "How to train." },
      tag: { kind: "parsed", parse: String, variadic: true, optional: true, brief: "Labels." },
    },
    aliases: { e: "epochs", v: "verbose" },
  },
  docs: { brief: "Train a model." },
});
const application = buildApplication(command, { name: "small" });

export async function parse(words) {
  const context = { process };
  await run(application, words, context);
  return context.value;
}
