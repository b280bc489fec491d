import { execFileSync } from "node:child_process";
import path from "node:path";
import { counted, printable } from "../../runtime/index.ts";
import { findBreaks } from "../breaking/index.ts";
import { error, hasError, tidy } from "../model/diagnostic.ts";
import { planSources } from "../pipeline.ts";
import type { Request } from "../pipeline.ts";
import { openDisk } from "../project/disk.ts";
import type { Disk } from "../project/disk.ts";
import { attempt } from "../project/entries.ts";
import { complain, diagnosticsText, say } from "./report.ts";

function git(cwd: string, args: readonly string[], input?: string): Buffer {
  return execFileSync("git", args, { cwd, input, maxBuffer: Infinity, stdio: "pipe" });
}

/** The repository as it was at a commit, with today's installed packages. Nothing is checked out. */
function diskAt(root: string, commit: string): Disk {
  const entries = git(root, ["ls-tree", "-r", "-z", commit]).toString().split("\0");
  const blobs = entries.flatMap((entry) => {
    const match = /^100\d+ blob (\w+)\t(.*\.(?:[cm]?tsx?|json|gitignore))$/s.exec(entry);
    return match ? { id: match[1]!, file: path.join(root, match[2]!) } : [];
  });
  const batch = git(root, ["cat-file", "--batch"], blobs.map(({ id }) => id + "\n").join(""));
  const files = new Map<string, Buffer>();
  let offset = 0;
  for (const { file } of blobs) {
    const start = batch.indexOf("\n", offset) + 1;
    const size = Number(batch.toString("latin1", offset, start).split(" ")[2]);
    files.set(file, batch.subarray(start, start + size));
    offset = start + size + 1;
  }
  // What git ignores, such as installed and built packages, is taken as it is today.
  const tracked = new Set(
    git(root, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])
      .toString()
      .split("\0")
      .map((file) => path.join(root, file)),
  );
  return openDisk({
    files,
    hides: (file) => tracked.has(file) && !file.split(path.sep).includes("node_modules"),
  });
}

/** Compares each CLI with itself at a commit. Returns the exit code. */
export async function listBreaks(request: Request, ref: string): Promise<number> {
  const { cwd } = request;
  const up = attempt(() => git(cwd, ["rev-parse", "--show-cdup"]).toString().trim());
  const commit = attempt(() =>
    git(cwd, ["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`])
      .toString()
      .trim(),
  );
  if (up === undefined || !commit) {
    const fault =
      up === undefined
        ? error(undefined, "--breaking needs git, and a repository")
        : error(undefined, `git knows no commit '${ref}'`, "a shallow clone may need git fetch first");
    complain(diagnosticsText([fault]));
    return 2;
  }
  const now = await planSources(request);
  const then = await planSources({ ...request, disk: diskAt(path.resolve(cwd, up), commit) });
  // A path that did not exist yet held no CLI to break.
  const earlier = then.diagnostics
    .filter(({ severity, file }) => severity === "error" && file)
    .map((one) => ({ ...one, message: `at ${ref}: ${one.message}` }));
  const faults = tidy([...now.diagnostics.filter(({ severity }) => severity === "error"), ...earlier]);
  if (now.jobs.length + then.jobs.length + faults.length === 0)
    faults.push(error(undefined, `no @cli found in ${request.paths.join(", ")}`));
  complain(diagnosticsText(faults));
  if (hasError(faults)) return 1;

  const breaks = findBreaks(
    then.jobs.map(({ plan }) => plan),
    now.jobs.map(({ plan }) => plan),
  );
  say(breaks.map((line) => printable(line) + "\n").join(""));
  say(
    `${breaks.length > 0 ? counted(breaks.length, "breaking change") : "No breaking changes"} since ${printable(ref)}.\n`,
  );
  return breaks.length > 0 ? 1 : 0;
}
