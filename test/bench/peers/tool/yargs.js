import yargs from "yargs";

const parser = yargs()
  .version("1.0.0")
  .env("TOOL")
  .options({
    verbose: { alias: "v", type: "boolean", describe: "Say more." },
    key: { type: "string", describe: "The key to the store." },
  })
  .command("save <folder>", "Save a folder.", {
    skip: { type: "string", array: true, describe: "Names to leave out." },
    jobs: { alias: "j", type: "number", default: 4, describe: "Files to send at once." },
    packing: { choices: ["gzip", "none"], default: "gzip", describe: "How to pack it." },
    "dry-run": { type: "boolean", describe: "Change nothing." },
  })
  .command("restore <id>", "Bring a backup back.", {
    into: { type: "string", default: ".", describe: "Where to put it." },
  })
  .command("prune", "Remove old backups.", {
    keep: { type: "number", default: 7, describe: "How many to keep." },
  })
  .strict();

export function parse(words) {
  const value = parser.parseSync(words);
  value.kind = value._[0];
  return value;
}
