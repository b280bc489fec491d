import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const COMPILER = { regex: "ts-morph", message: "Only generator/read/compiler.cts imports ts-morph." };
const PRETTIER = { regex: "^prettier", message: "Only generator/emit/format.ts imports prettier." };

/** Keeps these files from importing the named parts of the generator. */
function layer(files, forbidden, packages = [COMPILER, PRETTIER]) {
  const parts = forbidden && {
    regex: `^\\.\\./(${forbidden})(/|\\.ts)`,
    message: "Imports run one way: see docs/architecture.md.",
  };
  return {
    files,
    rules: { "no-restricted-imports": ["error", { patterns: [...(parts ? [parts] : []), ...packages] }] },
  };
}

export default defineConfig(
  globalIgnores(["dist/", "**/.work/", "test/released/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.{js,cjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["generator/**", "runtime/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  layer(["generator/*.ts"]),
  layer(["generator/cli/**"], "read|emit"),
  layer(["generator/read/**"], "cli|check|emit|pipeline|index"),
  layer(["generator/read/compiler.cts"], "cli|check|emit|pipeline|index", [PRETTIER]),
  layer(["generator/check/**"], "cli|read|emit|project|pipeline|index"),
  layer(["generator/emit/**"], "cli|read|check|pipeline|index"),
  layer(["generator/emit/format.ts"], "cli|read|check|pipeline|index", [COMPILER]),
  layer(["generator/project/**"], "cli|read|check|emit|pipeline|index"),
  layer(["generator/model/**"], "cli|read|check|emit|project|pipeline|index"),
  layer(["runtime/**"], "", [
    { regex: "^(?!\\./|\\.\\./\\w+/index\\.ts$)", message: "The runtime imports nothing outside itself." },
  ]),
  layer(["runtime/core/**"], "", [
    { regex: "^(?!\\./)", message: "The core is one file, and imports no other." },
  ]),
);
