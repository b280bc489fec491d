import fs from "node:fs";
import path from "node:path";
import { printable } from "../../runtime/index.ts";
import type { Request } from "../pipeline.ts";
import { openDisk } from "../project/disk.ts";
import { kindOnDisk } from "../project/entries.ts";
import { HELP, USAGE, parseArguments } from "./arguments.ts";
import type { Arguments } from "./arguments.ts";
import { rememberRun } from "./cache.ts";
import { checkFiles, writeFiles } from "./generate.ts";
import { complain, say } from "./report.ts";

/** Each run gets a fresh view of the disk. */
function requestFor(cwd: string, { paths, out, runtimeDir, project, docs, schema }: Arguments): Request {
  const absolute = (file: string | undefined): string | undefined => file && path.resolve(cwd, file);
  const tsconfig = absolute(project);
  const isFolder = tsconfig && kindOnDisk(tsconfig) === "directory";
  return {
    disk: openDisk(),
    cwd,
    paths,
    out: absolute(out),
    runtimeDir: absolute(runtimeDir),
    project: isFolder ? path.join(tsconfig, "tsconfig.json") : tsconfig,
    docs,
    schema,
  };
}

function ownVersion(): string {
  return (
    JSON.parse(fs.readFileSync(new URL("../../../package.json", import.meta.url), "utf8")) as {
      version: string;
    }
  ).version;
}

export async function runCommand(cwd: string, args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args);
  if ("faults" in parsed) {
    complain(
      `${parsed.faults.map((fault) => `error: ${printable(fault)}\n`).join("")}\n${USAGE}\n\nFor more information, try '--help'.\n`,
    );
    return 2;
  }
  const request = (): Request => requestFor(cwd, parsed);
  switch (parsed.mode) {
    case "help":
    case "version":
      say(parsed.mode === "help" ? HELP : `${ownVersion()}\n`);
      return 0;
    case "check":
      return (await checkFiles(request())) ? 0 : 1;
    case "watch":
      return (await import("./watch.ts")).watch(request);
    case "breaking":
      return (await import("./breaking.ts")).listBreaks(request(), parsed.breaking!);
    case "init":
      return (await import("./init.ts")).init(request, args);
    case "write": {
      const once = request();
      const run = await writeFiles(once);
      if (run && !once.disk.observed.opaque) rememberRun(cwd, args, run);
      return run ? 0 : 1;
    }
  }
}
