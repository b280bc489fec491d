import { Command, Option } from "commander";

const program = new Command("small")
  .description("Train a model.")
  .argument("<input>", "The data set.")
  .requiredOption("-e, --epochs <number>", "Passes over the data.", Number)
  .option("--lr <number>", "The learning rate.", Number, 0.001)
  .option("-v, --verbose", "Say more.", false)
  .option("--name <string>", "The run's name.")
  .addOption(new Option("--mode <mode>", "How to train.").choices(["fast", "slow"]).default("slow"))
  .option("--tag <string>", "Labels.", (tag, tags) => [...tags, tag], []);

export function parse(words) {
  program.parse(words, { from: "user" });
  return { input: program.args[0], ...program.opts() };
}
