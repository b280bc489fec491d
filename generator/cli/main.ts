// The command's entry point. It imports little, since most runs find that nothing has changed.
import { unlessThrown } from "../project/entries.ts";
import { recallRun } from "./cache/runs.ts";

const fs = process.getBuiltinModule("node:fs");

/** Runs the `cli-gen` command and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const cwd = process.cwd();
  const run = recallRun(cwd, args);
  if (run) {
    unlessThrown(() => [fs.writeSync(2, run.stderr), fs.writeSync(1, run.stdout)]);
    return 0;
  }
  const [{ useCodeCache }, { runCommand }] = await Promise.all([
    import("./cache/code-cache.ts"),
    import("./command.ts"),
  ]);
  // These promise to write nothing.
  useCodeCache(cwd, { keep: !args.some((word) => /^--(check|breaking|lsp)\b/.test(word)) });
  return runCommand(cwd, args);
}
