// The language server: how soon an edit gets its diagnostic and its completions, and whether memory grows.
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { CURSOR, startServer } from "../support/language-client.ts";
import { large, thousandFiles } from "./generation.js";
import { median, printTable, project } from "./measure.js";

const source = fs.readFileSync(path.join(import.meta.dirname, "small.ts"), "utf8");
const FILE = "src/cli0.ts";
const ROUNDS = 11;

const named = (index) => source.replace("@cli small", `@cli cli${index}`);

/** Adds a field with this comment. */
const withField = (text, comment) => text.replace(/\}\s*$/, `\n  /** ${comment} */\n  added?: number;\n}\n`);

/** A type from a package makes the reader load the whole project, with Node's declarations. */
const withPackageType = (text) =>
  `import type { MakeDirectoryOptions } from "node:fs";\n` +
  text.replace(/\}\s*$/, `  folder?: Pick<MakeDirectoryOptions, "recursive">;\n}\n`);

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** Each edit has a mistake of its own, so only a new diagnostic ends the wait. */
function diagnosed(editor, text, count) {
  editor.type(FILE, withField(text, `@minimum x${count}`));
  return editor.diagnostics(FILE, (found) => found.some(({ message }) => message.includes(`'x${count}'`)));
}

async function completed(editor, text, count) {
  const { items } = await editor.askAt("completion", FILE, withField(text, `Edit ${count}. @${CURSOR}`));
  assert.ok(items.some(({ label }) => label === "@minimum"));
}

async function latencies(title, name, files) {
  const directory = project(name, files);
  const text = files[FILE];
  let editor;
  const first = await timed(async () => diagnosed((editor = await startServer(directory)), text, 0));
  // Hover in a file that no CLI reads is answered only once every CLI has been read.
  await editor.askAt("hover", "src/unread.ts", CURSOR);
  const [diagnostics, completions] = [[], []];
  for (let round = 1; round <= ROUNDS; round++) {
    completions.push(await timed(() => completed(editor, text, round)));
    diagnostics.push(await timed(() => diagnosed(editor, text, round)));
  }
  await editor.stop();
  return [title, first, median(diagnostics), median(completions)];
}

async function heapOverEdits() {
  const text = named(0);
  const editor = await startServer(project("edited", { [FILE]: text }), {
    nodeArgs: ["--expose-gc", "--require", path.join(import.meta.dirname, "live-heap.cjs")],
  });
  const sizes = [];
  for (let count = 1; count <= 300; count++) {
    await completed(editor, text, count);
    await diagnosed(editor, text, count);
    if (count % 100 !== 0) continue;
    editor.server.kill("SIGUSR2");
    sizes.push(Number((await once(editor.server.stderr, "data"))[0]) / 2 ** 20);
  }
  await editor.stop();
  return sizes;
}

export async function editing() {
  printTable(
    ["Language server", "Start to first diagnostic, ms", "Edit to diagnostic, ms", "Edit to completion, ms"],
    [
      await latencies("One CLI", "editor-one", { [FILE]: named(0) }),
      await latencies("100 CLIs in 1,000 files", "editor-many", thousandFiles()),
      await latencies("The large CLI", "editor-large", { [FILE]: large }),
      await latencies("100 CLIs, one with a type from a package", "editor-whole", {
        ...thousandFiles(),
        [FILE]: withPackageType(named(0)),
      }),
    ],
  );
  printTable(["Edits", "100", "200", "300"], [["Live heap, MB", ...(await heapOverEdits())]]);
}
