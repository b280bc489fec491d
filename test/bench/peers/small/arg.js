import arg from "arg";

const spec = {
  "--epochs": Number,
  "-e": "--epochs",
  "--lr": Number,
  "--verbose": Boolean,
  "-v": "--verbose",
  "--name": String,
  "--mode": String,
  "--tag": [String],
};

export function parse(argv) {
  const given = arg(spec, { argv });
  return {
    input: given._[0],
    epochs: given["--epochs"],
    lr: given["--lr"],
    verbose: given["--verbose"],
    name: given["--name"],
    mode: given["--mode"],
    tag: given["--tag"],
  };
}
