import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    globalSetup: "test/support/setup.js",
    // The default leaves a core idle, and a worker that is kept need not load the compilers again.
    maxWorkers: "100%",
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Built and generated code is loaded by Node itself, as it is for users.
    server: { deps: { external: [/\/dist\//, /\/\.work\//, /cli-gen-test-/] } },
  },
});
