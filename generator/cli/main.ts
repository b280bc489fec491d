// Imports as little as it can, since a run with nothing to do should cost little more than starting Node.
import { replay } from "./cache.ts";

/** Runs the `cli-gen` command and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const cwd = process.cwd();
  if (replay(cwd, args)) return 0;
  const { runCommand } = await import("./command.ts");
  return runCommand(cwd, args);
}
