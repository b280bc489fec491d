import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const COMPILER = { regex: "ts-morph", message: "Only generator/read/compiler.cts imports ts-morph." };
const PRETTIER = {
  regex: "^prettier",
  message: "Only generator/emit/format.ts, its options and its layout import prettier.",
};

const STAGES = ["read", "plan", "check", "emit", "link", "breaking"];
const ABOVE = ["cli", "lsp", "pipeline"];
const besides = (stage) => STAGES.filter((other) => other !== stage);

/** Keeps these files from importing the named parts of the generator. */
function layer(files, forbidden, packages = [COMPILER, PRETTIER]) {
  const parts = forbidden && {
    regex: `^(\\.\\./)+(${forbidden.join("|")})(/|\\.ts)`,
    message: "Imports run one way: see docs/architecture.md.",
  };
  return {
    files,
    rules: { "no-restricted-imports": ["error", { patterns: [...(parts ? [parts] : []), ...packages] }] },
  };
}

export default defineConfig(
  globalIgnores(["dist/", "**/.work/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.{js,cjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["generator/**", "runtime/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    // A switch over a union names every member, so that a new kind of type or tag cannot fall into a `default:`.
    files: ["generator/**/*.{ts,cts}", "runtime/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        {
          allowDefaultCaseForExhaustiveSwitch: false,
          considerDefaultExhaustiveForUnions: false,
          requireDefaultForNonUnion: true,
        },
      ],
    },
  },
  layer(["generator/*.ts"]),
  layer(["generator/cli/**"], ["read", "plan", "check", "emit", "link"]),
  layer(
    ["generator/lsp/**"],
    ["plan", "check", "link", "breaking"],
    [
      COMPILER,
      PRETTIER,
      { regex: "/read/(?!cursor/)", message: "The language server asks the compiler through read/cursor/." },
    ],
  ),
  layer(["generator/vscode/**"], undefined, [
    {
      regex: "^\\.\\./",
      message: "The extension only starts the workspace's cli-gen, and bundles none of this one.",
    },
  ]),
  ...STAGES.map((stage) => layer([`generator/${stage}/**`], [...ABOVE, ...besides(stage)])),
  layer(["generator/javascript/**"], [...ABOVE, ...besides("read")]),
  layer(["generator/javascript/layout.ts"], [...ABOVE, ...besides("read")], [COMPILER]),
  layer(["generator/read/compiler.cts"], [...ABOVE, ...besides("read")], [PRETTIER]),
  layer(["generator/emit/{format,prettier-options}.ts"], [...ABOVE, ...besides("emit")], [COMPILER]),
  layer(["generator/project/**"], [...ABOVE, ...STAGES]),
  layer(["generator/model/**"], [...ABOVE, ...STAGES, "project"]),
  layer(["generator/conversions/**"], [...ABOVE, ...STAGES, "project"]),
  layer(["runtime/**"], undefined, [
    { regex: "^(?!\\.)|generator/", message: "The runtime imports nothing outside itself." },
  ]),
  // A variable's first value is used wherever the linker drops the marked statement that replaces it.
  { files: ["runtime/**"], rules: { "no-useless-assignment": "off" } },
  {
    files: ["runtime/read/casts.ts"],
    rules: {
      "@typescript-eslint/no-explicit-any": "off",
      // A type parameter may be there only for its constraint.
      "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^_" }],
    },
  },
);
