import { defineConfig } from "vitest/config";

/** These run other people's programs: linters, shells, tmux, mandoc, npm and a second vitest. */
const TOOLS = ["test/tools/*.test.js", "test/docs/{manual,examples}.test.js"];

/** These start cli-gen or the compiler many times, or try thousands of random cases. */
const SLOW = [
  "test/{cli,properties}/**/*.test.js",
  "test/breaking/git.test.js",
  "test/emit/{javascript,migration,linker,stale-parser,standalone}.test.js",
  "test/lsp/workspace.test.js",
  "test/read/{field-order,module-resolution,size-limits}.test.js",
  "test/docs/tag-reference.test.js",
];

/** Tests import the sources, of which some are .cts files. */
const SOURCES = { oxc: { include: /\.c?ts$/ } };

const project = (name, include, exclude = []) => ({
  ...SOURCES,
  test: {
    name,
    include,
    exclude,
    // A worker that is kept need not load the compilers again.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built and generated code is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/dist\//, /\/\.work\//, /cli-gen-test-/] } },
  },
});

export default defineConfig({
  ...SOURCES,
  test: {
    globalSetup: "test/support/setup.ts",
    // The default leaves a core idle.
    maxWorkers: "100%",
    projects: [
      project("quick", ["test/**/*.test.js"], [...SLOW, ...TOOLS, "**/node_modules/**"]),
      project("slow", SLOW),
      project("tools", TOOLS),
    ],
  },
});
