// Runs the mode that the arguments ask for.
import { printable } from "../../runtime/index.ts";
import type { Request } from "../pipeline.ts";
import { openDisk } from "../project/disk.ts";
import { createRequest } from "../request.ts";
import { HELP, USAGE, parseArguments } from "./arguments.ts";
import { rememberRun } from "./cache/runs.ts";
import { checkFiles, writeFiles } from "./generate.ts";
import { ownVersion } from "./installation.ts";
import { enablePnp } from "./pnp.ts";
import { printError, printOut } from "./report.ts";

export async function runCommand(cwd: string, args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args);
  if ("errors" in parsed) {
    printError(
      `${parsed.errors.map((message) => `error: ${printable(message)}\n`).join("")}\n${USAGE}\n\nFor more information, try '--help'.\n`,
    );
    return 2;
  }
  enablePnp(cwd);
  const strict = parsed.mode === "check" || parsed.mode === "breaking";
  // Each run gets a fresh view of the disk.
  const request = (): Request => ({ ...createRequest(openDisk(), cwd, parsed), strict });
  switch (parsed.mode) {
    case "help":
    case "version":
      printOut(parsed.mode === "help" ? HELP : `${ownVersion()}\n`);
      return 0;
    case "check":
      return (await checkFiles(request())) ? 0 : 1;
    case "watch":
      return (await import("./watch.ts")).watch(request);
    case "breaking":
      return (await import("./breaking.ts")).listBreaks(request(), parsed.breaking!);
    case "init":
      return (await import("./init/index.ts")).init(request, args);
    case "lsp":
      return (await import("../lsp/index.ts")).serve(parsed);
    case "write": {
      const written = await writeFiles(request);
      if (written?.run) rememberRun(cwd, args, written.run);
      return written ? 0 : 1;
    }
  }
}
