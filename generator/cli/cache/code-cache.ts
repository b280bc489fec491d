// Keeps V8's compiled form of the largest libraries, since compiling them is a third of a run.
// Node has such a cache of its own only from version 22.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { attempt } from "../../project/entries.ts";
import { readEntry, writeEntry } from "./runs.ts";
import { digest } from "./snapshot.ts";

const LARGE =
  /[/\\](ts-morph(-common)?|common[/\\]dist[/\\]typescript|prettier[/\\](standalone|plugins[/\\]\w+))\.js$/;

function load(cwd: string, keep: boolean, module: NodeJS.Module, file: string): void {
  // V8 checks no more of the source than its length.
  const { size, mtimeMs, ctimeMs } = fs.statSync(file);
  const key = `code-${digest(JSON.stringify([process.version, process.arch, file, size, mtimeMs, ctimeMs]))}`;
  const cachedData = readEntry(cwd, key);
  const bytes = fs.readFileSync(file);
  const text = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new vm.Script(Module.wrap(text), { filename: file, cachedData });
  // By the end, the functions that a run calls have been compiled too.
  if (keep && (!cachedData || script.cachedDataRejected))
    process.once("exit", () => attempt(() => writeEntry(cwd, key, script.createCachedData())));
  const body = script.runInThisContext() as (...args: unknown[]) => void;
  body.call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

/** Changes how the whole process loads these files, so it is for the command and not the library. */
export function useCodeCache(cwd: string, { keep }: { keep: boolean }): void {
  const { extensions } = createRequire(import.meta.url);
  const usual = extensions[".js"];
  extensions[".js"] = (module, file) =>
    LARGE.test(file) ? load(cwd, keep, module, file) : usual(module, file);
}
