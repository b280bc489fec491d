import path from "node:path";
import { counted, printable } from "../../runtime/index.ts";
import { findBreaks } from "../breaking/index.ts";
import { error, note, tidy } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Plan } from "../model/plan.ts";
import { planSources } from "../pipeline.ts";
import type { Planned, Request } from "../pipeline.ts";
import { isWithin, relativePath } from "../project/disk.ts";
import { CLI_TAG, isSourceName, scanPaths } from "../project/scan.ts";
import { GitError, findRepository, lineOf } from "./git/git.ts";
import { openCommit } from "./git/commit.ts";
import type { CommitFiles } from "./git/commit.ts";
import { printError, diagnosticsText, printOut } from "./report.ts";

/** The revisions whose merge base is meant by `main...` or `main...HEAD`, as in `git diff`. */
function mergeBaseSides(ref: string): string[] | undefined {
  const sides = ref.split("...");
  return sides.length === 2 ? sides.map((side) => side || "HEAD") : undefined;
}

/** The message, followed by what git printed. Any other error is thrown again. */
function gitFailure(cause: unknown, message: string, hint?: string): Diagnostic {
  if (!(cause instanceof GitError)) throw cause;
  const lines = [message, ...cause.message.split(/\r?\n/).filter(Boolean)];
  return error("git-failed", undefined, lines.join("\n  "), hint);
}

function openRef(cwd: string, ref: string): CommitFiles | Diagnostic {
  // What to say if git refuses the step that is under way.
  let failure: { message: string; hint?: string } = { message: "--breaking needs git, and a repository" };
  try {
    const repository = findRepository(cwd);
    const sides = mergeBaseSides(ref);
    const commits = (sides ?? [ref]).map((name) => {
      const hint = name.includes("..")
        ? "name one commit, or write three dots for the merge base, as in main..."
        : "a shallow clone may need git fetch first";
      failure = { message: `git knows no commit '${name}'`, hint };
      const resolve = (revision: string): string =>
        lineOf(repository.git(["rev-parse", "--verify", "--end-of-options", revision]));
      // A suffix would be read as part of the text in `:/text`.
      return resolve(`${resolve(name)}^{commit}`);
    });
    failure = {
      message: `git finds no merge base of ${sides?.join(" and ")}`,
      hint: "a shallow clone may need git fetch --unshallow first",
    };
    const commit = sides ? lineOf(repository.git(["merge-base", ...commits])) : commits[0]!;
    failure = { message: `git cannot give the files at ${ref}` };
    return openCommit(repository, commit, cwd);
  } catch (cause) {
    return gitFailure(cause, failure.message, failure.hint);
  }
}

function declarationFile(cwd: string, { cli }: Plan): string {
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
  { disk, files, unfetched }: CommitFiles,
  now: readonly Plan[],
): Promise<[Plan[], Diagnostic[]]> {
  const { cwd } = request;
  // A path that did not exist yet held no CLI to break.
  const { missing } = scanPaths(disk, cwd, request.paths);
  const then = await planSources({
    ...request,
    disk,
    paths: request.paths.filter((one) => !missing.includes(one)),
  });
  // A source that git ignores would be compared with itself.
  const plans = plansIn(then).filter((plan) => files.has(disk.realPath(declarationFile(cwd, plan))));
  const faults = errorsIn(then);

  // A CLI that seems new may have moved here, from a file that is gone.
  const unmatched = now.filter(({ cli }) => !plans.some((plan) => plan.cli.name === cli.name));
  // A partial clone would have to fetch each file that has changed, so there only deleted ones are searched.
  const isSearched = (file: string): boolean =>
    isSourceName(file) && (!unfetched.has(file) || request.disk.kindOf(file) === "missing");
  const gone = (unmatched.length > 0 ? [...files].filter(isSearched) : []).filter(
    (file) => CLI_TAG.test(disk.readText(file)!) && !CLI_TAG.test(request.disk.readText(file) ?? ""),
  );
  const paths = gone.map((file) => relativePath(cwd, file));
  if (paths.length === 0) return [plans, faults];
  const elsewhere = await planSources({ ...request, disk, paths });
  const moved = plansIn(elsewhere).filter(({ cli }) => unmatched.some((plan) => plan.cli.name === cli.name));
  // A source that is refused may be the one that moved.
  return [
    [...plans, ...moved],
    [...faults, ...errorsIn(elsewhere)],
  ];
}

/** What is said of each submodule that git does not have as it was at the commit, if it may matter. */
function submoduleDiagnostics(
  request: Request,
  folders: readonly string[],
  isNeeded: (folder: string) => boolean,
  ref: string,
): Diagnostic[] {
  const { cwd, disk, paths } = request;
  const scan = scanPaths(disk, cwd, paths);
  return folders.flatMap((folder) => {
    const message = `git does not have the submodule ${relativePath(cwd, folder)} as it was at ${ref}`;
    const mayHoldCli = scan.covers(path.join(folder, "any.ts"));
    // One that was never checked out is an empty folder, and is left out of both versions.
    if (isNeeded(folder) || (mayHoldCli && disk.kindOf(folder) === "missing"))
      return error("git-failed", undefined, message, "run git submodule update --init, or git fetch in it");
    return mayHoldCli ? note("comparison-note", undefined, `${message}, so no CLI in it was compared`) : [];
  });
}

function summaryOf(breaks: number, notes: number, ref: string): string {
  const sides = mergeBaseSides(ref);
  const since = sides ? `the merge base of ${sides.join(" and ")}` : ref;
  const count = breaks > 0 ? counted(breaks, "breaking change") : "No breaking changes";
  const caveat = notes > 0 ? ` Check the ${notes > 1 ? `${notes} notes` : "note"} yourself.` : "";
  return `${count} since ${printable(since)}.${caveat}\n`;
}

async function compareWith(request: Request, past: CommitFiles, ref: string): Promise<number> {
  const { cwd } = request;
  const planned = await planSources(request);
  const now = plansIn(planned);
  const [then, earlier] = await readEarlier(request, past, now);
  const isNeeded = (folder: string): boolean =>
    earlier.length > 0 ||
    now.some((plan) => isWithin(folder, request.disk.realPath(declarationFile(cwd, plan))));
  const submodules = submoduleDiagnostics(request, past.missingSubmodules, isNeeded, ref);
  const faults = tidy([
    ...errorsIn(planned),
    ...earlier.map((one) => ({ ...one, message: `at ${ref}: ${one.message}` })),
    ...submodules.filter(({ severity }) => severity === "error"),
  ]);
  if (earlier.length > 0) {
    const message = `the source at ${ref} has errors for this version of cli-gen, so nothing was compared`;
    faults.push(
      error(
        "nothing-to-compare",
        undefined,
        message,
        "mend them in a commit of their own, and compare with that one",
      ),
    );
  }
  if (faults.length === 0 && then.length === 0) {
    const paths = request.paths.join(", ");
    faults.push(
      now.length === 0
        ? error("no-cli-found", undefined, `no @cli found in ${paths}`)
        : error(
            "nothing-to-compare",
            undefined,
            `there was no @cli in ${paths} at ${ref}, so nothing was compared`,
            "name a commit that has the CLI's source",
          ),
    );
  }
  printError(diagnosticsText(faults));
  if (faults.length > 0) return 1;

  const { breaks, notes } = findBreaks(then, now);
  const caveats = [...submodules, ...notes.map((one) => note("comparison-note", undefined, one))];
  printError(diagnosticsText(caveats));
  printOut(breaks.map((one) => printable(one) + "\n").join(""));
  printOut(summaryOf(breaks.length, caveats.length, ref));
  return breaks.length > 0 ? 1 : 0;
}

/** Compares each CLI with itself at a commit. Returns the exit code. */
export async function listBreaks(request: Request, ref: string): Promise<number> {
  const past = openRef(request.cwd, ref);
  const result =
    "severity" in past
      ? past
      : await compareWith({ ...request, disk: past.workingTree ?? request.disk }, past, ref).catch(
          (cause: unknown) => gitFailure(cause, "git cannot fetch a file that this partial clone lacks"),
        );
  if (typeof result === "number") return result;
  printError(diagnosticsText([result]));
  return 2;
}
