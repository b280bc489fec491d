import path from "node:path";
import { counted, printable } from "../../runtime/index.ts";
import { findBreaks } from "../breaking/index.ts";
import { error, note, tidy } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Plan } from "../model/plan.ts";
import { planSources } from "../pipeline.ts";
import type { Planned, Request } from "../pipeline.ts";
import { isWithin, relativePath } from "../project/disk.ts";
import { CLI_TAG } from "../project/scan.ts";
import { GitError, findRepository, lineOf } from "./git/git.ts";
import { openCommit } from "./git/commit.ts";
import type { CommitFiles } from "./git/commit.ts";
import { printError, diagnosticsText, printOut } from "./report.ts";

function refusal(message: string, cause: unknown, hint?: string): Diagnostic {
  if (!(cause instanceof GitError)) throw cause;
  return error(undefined, [message, ...cause.message.split(/\r?\n/).filter(Boolean)].join("\n  "), hint);
}

function readPast(cwd: string, ref: string): CommitFiles | Diagnostic {
  let fault: [message: string, hint?: string] = ["--breaking needs git, and a repository"];
  try {
    const repository = findRepository(cwd);
    fault = [`git knows no commit '${ref}'`, "a shallow clone may need git fetch first"];
    const commit = lineOf(repository.git(["rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`]));
    fault = [`git cannot give the files at ${ref}`];
    return openCommit(repository, commit);
  } catch (cause) {
    return refusal(fault[0], cause, fault[1]);
  }
}

function sourceOf(cwd: string, { cli }: Plan): string {
  return path.resolve(cwd, cli.declaration.module);
}

function plansIn({ jobs }: Planned): Plan[] {
  return jobs.map(({ plan }) => plan);
}

function errorsIn({ diagnostics }: Planned): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error");
}

/** The CLIs at the commit, and the faults that kept any from being read. */
async function readEarlier(
  request: Request,
  { disk, files }: CommitFiles,
  now: readonly Plan[],
): Promise<[Plan[], Diagnostic[]]> {
  const { cwd } = request;
  const then = await planSources({ ...request, disk });
  // A source that git ignores would be compared with itself.
  const plans = plansIn(then).filter((plan) => files.has(disk.realPath(sourceOf(cwd, plan))));
  // A path that did not exist yet held no CLI to break.
  const faults = errorsIn(then).filter(({ message }) => !message.startsWith("there is no file or folder"));

  // A CLI that seems new may have moved here, from a file that is gone.
  const unmatched = now.filter(({ cli }) => !plans.some((plan) => plan.cli.name === cli.name));
  const gone = (unmatched.length > 0 ? [...files.keys()] : []).filter(
    (file) => CLI_TAG.test(disk.readText(file)!) && !CLI_TAG.test(request.disk.readText(file) ?? ""),
  );
  const paths = gone.map((file) => relativePath(cwd, file));
  const elsewhere = paths.length > 0 ? plansIn(await planSources({ ...request, disk, paths })) : [];
  return [
    [...plans, ...elsewhere.filter(({ cli }) => unmatched.some((plan) => plan.cli.name === cli.name))],
    faults,
  ];
}

/** Compares each CLI with itself at a commit. Returns the exit code. */
export async function listBreaks(request: Request, ref: string): Promise<number> {
  const { cwd } = request;
  const past = readPast(cwd, ref);
  if ("severity" in past) {
    printError(diagnosticsText([past]));
    return 2;
  }
  const planned = await planSources(request);
  const now = plansIn(planned);
  const [then, earlier] = await readEarlier(request, past, now);
  const needed = past.missingSubmodules.filter(
    (folder) =>
      earlier.length > 0 || now.some((plan) => isWithin(folder, request.disk.realPath(sourceOf(cwd, plan)))),
  );
  const faults = tidy([
    ...errorsIn(planned),
    ...earlier.map((one) => ({ ...one, message: `at ${ref}: ${one.message}` })),
    ...needed.map((folder) =>
      error(
        undefined,
        `git does not have the submodule ${relativePath(cwd, folder)} as it was at ${ref}`,
        "run git submodule update --init, or git fetch in it",
      ),
    ),
  ]);
  if (faults.length === 0 && then.length === 0) {
    const paths = request.paths.join(", ");
    faults.push(
      now.length === 0
        ? error(undefined, `no @cli found in ${paths}`)
        : error(
            undefined,
            `there was no @cli in ${paths} at ${ref}, so nothing was compared`,
            "name a commit that has the CLI's source",
          ),
    );
  }
  printError(diagnosticsText(faults));
  if (faults.length > 0) return 1;

  const notes: Diagnostic[] = [];
  const breaks = findBreaks(then, now, (message) => notes.push(note("comparison-note", undefined, message)));
  printError(diagnosticsText(tidy(notes)));
  printOut(breaks.map((line) => printable(line) + "\n").join(""));
  printOut(
    `${breaks.length > 0 ? counted(breaks.length, "breaking change") : "No breaking changes"} since ${printable(ref)}.\n`,
  );
  return breaks.length > 0 ? 1 : 0;
}
