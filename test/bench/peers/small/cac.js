import { cac } from "cac";

const program = cac("small").help();
program
  .command("<input>", "Train a model.")
  .option("-e, --epochs <number>", "Passes over the data.")
  .option("--lr <number>", "The learning rate.", { default: 0.001 })
  .option("-v, --verbose", "Say more.")
  .option("--name <string>", "The run's name.")
  .option("--mode <mode>", "How to train.", { default: "slow" })
  .option("--tag <string>", "Labels.");

export function parse(words) {
  const { args, options } = program.parse(["node", "small", ...words], { run: false });
  options.input = args[0];
  return options;
}
