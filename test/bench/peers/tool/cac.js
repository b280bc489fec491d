import { cac } from "cac";

const program = cac("tool").help().version("1.0.0");
program.option("-v, --verbose", "Say more.").option("--key <string>", "The key to the store.");
program
  .command("save <folder>", "Save a folder.")
  .option("--skip <string>", "Names to leave out.")
  .option("-j, --jobs <integer>", "Files to send at once.")
  .option("--packing <packing>", "How to pack it.", { default: "gzip" })
  .option("--dry-run", "Change nothing.");
program
  .command("restore <id>", "Bring a backup back.")
  .option("--into <string>", "Where to put it.", { default: "." });
program
  .command("prune", "Remove old backups.")
  .option("--keep <integer>", "How many to keep.", { default: 7 });

export function parse(words) {
  const { args, options } = program.parse(["node", "tool", ...words], { run: false });
  options.kind = program.matchedCommandName;
  options.folder = args[0];
  options.key ??= process.env.TOOL_KEY;
  options.jobs ??= Number(process.env.TOOL_JOBS ?? 4);
  return options;
}
