import yargs from "yargs";

const parser = yargs()
  .command("$0 <input>", "Train a model.", (command) =>
    command.positional("input", { type: "string", describe: "The data set." }),
  )
  .options({
    epochs: { alias: "e", type: "number", demandOption: true, describe: "Passes over the data." },
    lr: { type: "number", default: 0.001, describe: "The learning rate." },
    verbose: { alias: "v", type: "boolean", describe: "Say more." },
    name: { type: "string", describe: "The run's name." },
    mode: { choices: ["fast", "slow"], default: "slow", describe: "How to train." },
    tag: { type: "string", array: true, describe: "Labels." },
  })
  .strict();

export const parse = (words) => parser.parseSync(words);
