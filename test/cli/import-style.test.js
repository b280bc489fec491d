// The extension that generated imports get. project-layouts.test.js has the plain cases.
import { expect, test } from "vitest";
import { openProject } from "../support/in-process.ts";
import { STRICT, cli, succeeds } from "../support/project.ts";

const COMMONJS = { "package.json": { name: "app" } };
const importing = (...specifiers) => specifiers.map((one) => `import "${one}";\n`).join("");
const tsconfig = (options) => ({ "tsconfig.json": { compilerOptions: { ...STRICT, ...options } } });
const styleOf = (project, file = "src/tool.gen.ts") =>
  /from "[./\w]*\/tool(.*)";/.exec(project.read(file))[1];

test.each([
  ["no example", {}, ".js"],
  ["a bare import", { "src/main.ts": importing("./tool.gen") }, ""],
  [
    "a bare import of a name with a dot",
    { "src/a.ts": importing("./b.service"), "src/b.service.ts": "" },
    "",
  ],
  ["a bare import in another folder", { "src/other/a.ts": importing("../tool") }, ""],
  ["real JavaScript first", { "src/a.ts": importing("./old.js", "./tool"), "src/old.js": "" }, ""],
  ["real JavaScript, bare", { "src/a.ts": importing("./old", "./tool.js"), "src/old.js": "" }, ".js"],
  ["an ES module first", { "src/a.ts": importing("./b.mjs", "./tool"), "src/b.mts": "" }, ""],
  ["import() first", { "src/a.ts": 'void import("./tool.js");', "src/b.ts": importing("./tool") }, ""],
  [
    "JavaScript compiled in place",
    { "src/a.ts": importing("./tool.js", "./tool"), "src/tool.js": "" },
    ".js",
  ],
  ["a broken import", { "src/a.ts": 'import a from b;\nexport * from "./tool";' }, ""],
  ["ES modules", { "package.json": { type: "module" }, "src/a.ts": importing("./tool") }, ".js"],
])("CommonJS under node16, with %s", async (_, files, extension) => {
  const project = openProject({
    ...COMMONJS,
    ...tsconfig({ module: "node16" }),
    "src/tool.ts": cli(""),
    ...files,
  });
  await project.generate();
  expect(styleOf(project)).toBe(extension);
});

test("an import of real JavaScript does not stop Node from running TypeScript", async () => {
  const project = openProject({
    ...tsconfig({ rewriteRelativeImportExtensions: true }),
    "src/a.ts": importing("./old.js"),
    "src/old.js": "",
    "src/tool.ts": cli(""),
  });
  await project.generate();
  expect(styleOf(project)).toBe(".ts");
});

test("bare imports keep the extension where Node's rules need it", async () => {
  const project = openProject({
    ...COMMONJS,
    "src/tool.ts": cli("", "@handler ./late.ts#late"),
    "src/late.ts": 'export const late = () => "late";',
    "src/main.ts": 'import { run } from "./tool.gen";\nvoid run();',
  });
  await project.generate();
  expect(styleOf(project)).toBe("");
  project.compile();
  expect(succeeds(project.node("dist/main.js"))).toBe("late\n");
  project.write("src/module/package.json", { type: "module" });
  await project.generate("--out", "src/module");
  expect(styleOf(project, "src/module/tool.gen.ts")).toBe(".js");
});

test("--import-extension overrides the guess", async () => {
  const project = openProject({ "src/tool.ts": cli(""), "src/main.ts": importing("./tool.gen.js") });
  for (const [word, extension] of Object.entries({ ts: ".ts", none: "", js: ".js" })) {
    await project.generate("--import-extension", word);
    expect(styleOf(project)).toBe(extension);
  }
  expect(await project.cliGen("--import-extension", "mjs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--import-extension takes js, ts or none, not 'mjs'"),
  });
});
