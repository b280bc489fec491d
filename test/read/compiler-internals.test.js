// The compiler does not declare these, so an upgrade could change them without a type error.
import { expect, test } from "vitest";
import { MorphProject, ts } from "../../generator/read/compiler.cts";
import {
  hasSyntaxErrors,
  isErrorType,
  mappedKeyOf,
  matchFiles,
  parseThrough,
} from "../../generator/read/internals.ts";

const project = new MorphProject({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
const file = project.createSourceFile(
  "types.ts",
  `type Written = any;
  type Unresolved = Nowhere;
  type Renamed = { [Key in "port" as \`my-\${Key}\`]: number };
  type Plain = { port: number };`,
);
const typeOf = (name) => file.getTypeAliasOrThrow(name).getType().compilerType;

test("a name that does not resolve is told from a written any", () => {
  expect(["Unresolved", "Written", "Plain"].map((name) => isErrorType(typeOf(name)))).toEqual([
    true,
    false,
    false,
  ]);
});

test("a mapped type's property gives the key that it was made from", () => {
  const [renamed, plain] = ["Renamed", "Plain"].map((name) => typeOf(name).getProperties()[0]);
  expect([renamed.name, mappedKeyOf(renamed).value, mappedKeyOf(plain)]).toEqual([
    "my-port",
    "port",
    undefined,
  ]);
});

test("the compiler parses JSDoc only where it gives types", () => {
  const morph = new MorphProject({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  parseThrough(morph, undefined);
  const tagsIn = (name) =>
    ts.getJSDocTags(
      morph.createSourceFile(name, "/** @type {number} */ let size;").compilerNode.statements[0],
    );
  expect([tagsIn("typed.ts").length, tagsIn("plain.js").length]).toEqual([0, 1]);
});

test("a syntax error is found without a program", () => {
  const parse = (text) => ts.createSourceFile("literal.ts", text, ts.ScriptTarget.Latest);
  expect(["[1, 2]", "[1, 2"].map((text) => hasSyntaxErrors(parse(text)))).toEqual([false, true]);
});

test("include and exclude are matched against our own listing of folders", () => {
  const folders = {
    "/app": { files: ["top.ts"], directories: ["src"] },
    "/app/src": { files: ["a.ts", "a.test.ts", "a.md"], directories: ["deep"] },
    "/app/src/deep": { files: ["b.ts"], directories: [] },
  };
  const list = (folder) => folders[folder];
  const found = matchFiles(
    "/app",
    [".ts"],
    ["**/*.test.ts"],
    ["src"],
    true,
    "/app",
    undefined,
    list,
    (path) => path,
  );
  expect(found).toEqual(["/app/src/a.ts", "/app/src/deep/b.ts"]);
});
