#!/usr/bin/env node
// This folder is CommonJS, which starts sooner.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const { replay } = require("../dist/generator/cli/cache/replay.cjs");

const args = process.argv.slice(2);
if (!replay(process.cwd(), args))
  import("../dist/generator/cli/main.js").then(async ({ main }) => (process.exitCode = await main(args)));
