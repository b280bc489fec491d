import { Command, Option } from "commander";

let value;
const program = new Command("tool")
  .description("Keep backups.")
  .version("1.0.0")
  .option("-v, --verbose", "Say more.", false)
  .addOption(new Option("--key <string>", "The key to the store.").env("TOOL_KEY"));
program
  .command("save")
  .description("Save a folder.")
  .argument("<folder>", "What to save.")
  .option("--skip <string>", "Names to leave out.", (name, names) => [...names, name], [])
  .addOption(
    new Option("-j, --jobs <integer>", "Files to send at once.")
      .default(4)
      .env("TOOL_JOBS")
      .argParser(Number),
  )
  .addOption(new Option("--packing <packing>", "How to pack it.").choices(["gzip", "none"]).default("gzip"))
  .option("--dry-run", "Change nothing.", false)
  .action((folder, options) => (value = { kind: "save", folder, ...options, ...program.opts() }));
program
  .command("restore")
  .description("Bring a backup back.")
  .argument("<id>", "Which backup.")
  .option("--into <string>", "Where to put it.", ".");
program
  .command("prune")
  .description("Remove old backups.")
  .option("--keep <integer>", "How many to keep.", Number, 7);

export function parse(words) {
  program.parse(words, { from: "user" });
  return value;
}
