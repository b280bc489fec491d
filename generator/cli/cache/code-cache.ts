// Keeps V8's compiled form of the largest libraries, since compiling them is a third of a run.
// Node has such a cache of its own only from version 22.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { unlessThrown } from "../../project/entries.ts";
import { digest } from "../../project/snapshot.ts";
import { keepNewest, readEntry, writeEntry } from "./store.ts";

const LARGE =
  /[/\\](ts-morph(-common)?|common[/\\]dist[/\\]typescript|prettier[/\\](standalone|plugins[/\\]\w+))\.js$/;

/** Two let a person go back and forth between two versions of Node or of cli-gen. */
const VERSIONS_KEPT = 2;

function load(cwd: string, keep: boolean, module: NodeJS.Module, file: string): void {
  const bytes = fs.readFileSync(file);
  // The key is the content, which a reinstall leaves the same. V8 itself checks only the source's length.
  const library = `code-${path.basename(path.dirname(file))}.${path.basename(file)}-`;
  const key = library + digest(JSON.stringify([process.version, process.arch, digest(bytes)]));
  const cachedData = readEntry(cwd, key);
  const text = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new vm.Script(Module.wrap(text), { filename: file, cachedData });
  // It is saved on exit, by when V8 has also compiled the functions that a run calls.
  if (keep && (!cachedData || script.cachedDataRejected))
    process.once("exit", () => {
      unlessThrown(() => writeEntry(cwd, key, script.createCachedData()));
      keepNewest(cwd, library, VERSIONS_KEPT);
    });
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

/**
 * Half of a large run's CPU time is V8 optimising code on other threads, mostly for functions that it has inlined many
 * others into. A limit on that saves a fifth, and leaves the main thread as quick. A later V8 may lack the flag.
 */
function limitInlining(): void {
  if (parseInt(process.versions.node) <= 24)
    v8.setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}

/** Changes how the whole process loads these files, so it is for the command and not the library. */
export function useCodeCache(cwd: string, { keep }: { keep: boolean }): void {
  // V8 takes compiled code only under the flags that it was made with.
  limitInlining();
  const { extensions } = createRequire(import.meta.url);
  const original = extensions[".js"];
  extensions[".js"] = (module, file) =>
    LARGE.test(file) ? load(cwd, keep, module, file) : original(module, file);
}
