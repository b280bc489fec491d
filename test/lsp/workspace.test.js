// Which files the server reads, and how it follows changes to them.
import fs from "node:fs";
import { expect, test } from "vitest";
import { STRICT, createProject } from "../support/project.ts";
import { backup, openEditor } from "./editor.js";

const importing = (name, from = "./shared.js") =>
  `import type { Shared } from "${from}";\n/** @cli ${name} */\nexport interface Tool extends Shared {}\n`;
const shared = (comment) => `export interface Shared {\n  /** ${comment} */\n  jobs?: number;\n}\n`;

test("an imported file is checked once for all its CLIs, unsaved, and nothing is written", async () => {
  const editor = await openEditor({
    "src/a.ts": importing("a"),
    "src/b.ts": importing("b"),
    "src/shared.ts": shared("Jobs."),
    "src/unrelated.ts": shared("@defualt 3"),
  });
  const before = editor.project.list(".");
  editor.type("src/unrelated.ts", shared("@defualt 4"));
  editor.type("src/shared.ts", shared("@defualt 3"));
  await editor.codes("src/shared.ts", "unknown-tag");
  editor.close("src/shared.ts");
  await editor.codes("src/shared.ts");
  expect(editor.published.has(editor.uriOf("src/unrelated.ts"))).toBe(false);
  await editor.stop();
  expect(editor.project.list(".")).toEqual(before);
});

test("one broken CLI does not silence the others", async () => {
  const editor = await openEditor({
    "src/a.ts": "/** @cli a */\nexport interface A {",
    "src/b.ts": backup("@minimum low"),
    "broken/tsconfig.json": "{ oops",
    "broken/c.ts": backup(""),
  });
  await editor.codes("src/a.ts", "syntax-error");
  await editor.codes("src/b.ts", "invalid-tag-value");
  await editor.codes("broken/tsconfig.json", "invalid-tsconfig");
});

test("two files that would write the same parser are reported", async () => {
  const editor = await openEditor({ "src/a.ts": backup(""), "src/b.ts": backup("") });
  await editor.codes("src/b.ts", "duplicate-output");
  editor.type("src/a.ts", backup("").replace("@cli backup", "@cli other"));
  await editor.codes("src/b.ts");
});

test("files that are not saved yet are read, and can be imported", async () => {
  const editor = await openEditor({ "src/a.ts": importing("a", "./new/shared.js") });
  await editor.codes("src/a.ts", "unresolved-type");
  editor.type("src/new/shared.ts", shared("@defualt 3"));
  await editor.codes("src/new/shared.ts", "unknown-tag");
  await editor.codes("src/a.ts");
  for (const file of ["src/new/backup.ts", "untitled:Untitled-1"]) {
    editor.type(file, backup("@defualt 3"));
    await editor.codes(file, "unknown-tag");
    editor.close(file);
    await editor.codes(file);
  }
});

test("a file starts and stops being checked as @cli comes and goes", async () => {
  const plain = backup("@defualt 3").replace("@cli backup", "Plain.");
  const editor = await openEditor({ "src/a.ts": plain });
  editor.type("src/a.ts", backup("@defualt 3"));
  await editor.codes("src/a.ts", "unknown-tag");
  editor.type("src/a.ts", plain);
  await editor.codes("src/a.ts");
});

test("changes on disk are noticed without any message from the editor", async () => {
  const editor = await openEditor({ "src/a.ts": importing("a", "#shared"), "src/shared.ts": shared("") });
  const { project } = editor;
  editor.type("src/a.ts", importing("a", "#shared"));
  await editor.codes("src/a.ts", "unresolved-type");
  project.write("package.json", { type: "module", imports: { "#shared": "./src/shared.ts" } });
  await editor.codes("src/a.ts");
  project.write("src/shared.ts", shared("@defualt 3"));
  await editor.codes("src/shared.ts", "unknown-tag");
  project.write("src/more/b.ts", backup("@minimum low"));
  await editor.codes("src/more/b.ts", "invalid-tag-value");
  project.remove("src/more");
  await editor.codes("src/more/b.ts");
});

test("in a monorepo, an edit in one package reaches the CLI in another", async () => {
  const tsconfig = { compilerOptions: STRICT, include: ["src"] };
  const editor = await openEditor(
    {
      "tsconfig.json": undefined,
      "packages/app/package.json": { name: "app", type: "module" },
      "packages/app/tsconfig.json": tsconfig,
      "packages/app/src/a.ts": importing("a", "options"),
      "packages/options/package.json": { name: "options", type: "module", exports: "./src/index.ts" },
      "packages/options/tsconfig.json": tsconfig,
      "packages/options/src/index.ts": shared(""),
    },
    {
      prepare({ at }) {
        fs.mkdirSync(at("node_modules"));
        fs.symlinkSync(at("packages/options"), at("node_modules/options"));
      },
    },
  );
  const file = "packages/options/src/index.ts";
  editor.type(file, shared("@defualt 3"));
  await editor.codes(file, "unknown-tag");
  const { contents } = await editor.askAt("hover", file, shared("@short j").replace("jobs", "jo‸bs"));
  expect(contents.value).toMatch(/Usage: a[^]*-j, --jobs/);
});

test("a workspace that is opened through a link keeps its own URIs", async () => {
  const editor = await openEditor(
    { "src/a.ts": importing("a"), "src/shared.ts": shared("@defualt 3") },
    { folders: ["../link"], prepare: ({ at, directory }) => fs.symlinkSync(directory, at("../link")) },
  );
  await editor.codes("../link/src/shared.ts", "unknown-tag");
  editor.type("../link/src/shared.ts", shared("@default 3"));
  await editor.codes("../link/src/shared.ts");
});

test("with no workspace folder, the package of an open file is read", async () => {
  const editor = await openEditor(
    { "src/a.ts": importing("a"), "src/shared.ts": shared("") },
    { folders: [] },
  );
  editor.type("src/shared.ts", shared("@defualt 3"));
  await editor.codes("src/shared.ts", "unknown-tag");
});

test("a folder that is added to the workspace is read, and forgotten when it is removed", async () => {
  const other = createProject({ "src/a.ts": backup("@defualt 3") });
  const editor = await openEditor();
  const folder = [{ uri: editor.uriOf(other.directory), name: "other" }];
  const change = (event) =>
    editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  change({ added: folder, removed: [] });
  await editor.codes(other.at("src/a.ts"), "unknown-tag");
  change({ added: [], removed: folder });
  await editor.codes(other.at("src/a.ts"));
});

test("paths after --lsp limit what is read", async () => {
  const typo = backup("@defualt 3");
  const editor = await openEditor({ "src/a.ts": typo, "samples/b.ts": typo }, { args: ["src"] });
  expect((await editor.askAt("completion", "samples/b.ts", backup("@‸"))).items).toEqual([]);
  await editor.codes("src/a.ts", "unknown-tag");
  expect([...editor.published.keys()]).toEqual([editor.uriOf("src/a.ts")]);
});

test("a global declaration that no import leads to is followed as it is edited", async () => {
  const globals = (comment) => `declare global {\n${shared(comment).replace("export ", "")}}\nexport {};\n`;
  const editor = await openEditor({
    "src/a.ts": "/** @cli a */\nexport interface Tool extends Shared {}",
    "src/globals.ts": globals(""),
  });
  editor.type("src/globals.ts", globals("@defualt 3"));
  await editor.codes("src/globals.ts", "unknown-tag");
  editor.type("src/globals.ts", globals("@default 3"));
  await editor.codes("src/globals.ts");
});

test("the server takes the flags that editors add", async () => {
  const args = ["--stdio", `--clientProcessId=${process.pid}`];
  const editor = await openEditor({ "src/a.ts": backup("@minimum low") }, { args });
  await editor.codes("src/a.ts", "invalid-tag-value");
});
