// The output under other compilers and runtimes. These are large downloads, so they have a package of their own.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support/fixtures.ts";
import { root } from "../support/paths.ts";
import { STRICT, createProject, succeeds } from "../support/project.ts";
import { NODE_24, installed } from "./programs.js";

const COMPILERS = {
  "5.0": installed("typescript5/bin/tsc"),
  5.9: installed("typescript59/bin/tsc"),
  6: path.join(root, "node_modules/typescript/bin/tsc"),
  7: installed("typescript7/bin/tsc"),
};

const SOURCE = `
  export function size(text: string): number { return parseInt(text); }
  /** @cli tool @version @completion @envPrefix TOOL @configFormats yaml toml */
  export interface Tool {
    /** A **name**. @prompt */ name: string;
    /** @parse size */ size?: number;
    db: { /** @default 1 */ port: number; at?: Date | null };
    /** @subcommand */ command: { kind: "show"; pair?: [number, string]; tags: Set<string> } | /** @handler ./late.ts#late */ { kind: "late" };
  }
  /** @cli plain */
  export function plain(count: number, mode: "a" | 2 = "a"): string { return \`\${count}\${mode}\`; }
  /** @cli instance */
  export class Instance { size: number = 1; }`;

function strictest(options) {
  const more = {
    noImplicitOverride: true,
    noImplicitReturns: true,
    noFallthroughCasesInSwitch: true,
    allowUnreachableCode: false,
    allowUnusedLabels: false,
  };
  const compilerOptions = {
    ...STRICT,
    ...more,
    lib: ["es2022"],
    skipLibCheck: false,
    declaration: true,
    verbatimModuleSyntax: true,
    ...options,
  };
  const project = createProject(
    {
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "src/tool.ts": SOURCE,
      "src/late.ts": 'export const late = (): string => "late";',
      "a.yaml": "name: from-yaml",
      "a.toml": 'name = "from-toml"',
    },
    ["yaml", "smol-toml"],
  );
  project.spawnGenerate();
  return project;
}

test.each(Object.keys(COMPILERS))("TypeScript %s compiles the output with its strictest flags", (version) => {
  const project = strictest(
    version === "5.0" ? {} : { isolatedDeclarations: true, erasableSyntaxOnly: true },
  );
  succeeds(project.node(COMPILERS[version]));
});

test.each(["5.9", "7"])("TypeScript %s compiles every fixture", (version) => {
  succeeds(createProject().node(COMPILERS[version], "--project", folder, "--noEmit"));
});

test.each([
  ["Node 24, stripping types", NODE_24, []],
  ["Bun", installed(".bin/bun"), []],
  ["Deno", installed(".bin/deno"), ["run", "--allow-read", "--allow-env"]],
])("%s runs the output as TypeScript", (_, program, flags) => {
  const project = strictest({ rewriteRelativeImportExtensions: true });
  project.write("package.json", {
    name: "app",
    version: "3.1.4",
    type: "module",
    dependencies: { yaml: "*", "smol-toml": "*" },
  });
  project.write(
    "src/run.ts",
    'import { run } from "./tool.gen.ts";\nawait run({ show: (show, { name }) => `${name} ${[...show.tags]}` });',
  );
  project.write(
    "src/parse.ts",
    'import { parse } from "./plain.gen.ts";\nconsole.log(JSON.stringify(parse()));',
  );
  for (const name of ["yaml", "smol-toml"]) {
    fs.unlinkSync(project.at(`node_modules/${name}`));
    fs.cpSync(path.join(root, "node_modules", name), project.at(`node_modules/${name}`), { recursive: true });
  }
  const env = { ...project.env, HOME: project.directory, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const start = (script, line) =>
    project.spawn(program, [...flags, `src/${script}.ts`, ...line.split(" ")], { env });
  expect(start("run", "show --tags a --config a.yaml").output).toBe("from-yaml a\n");
  expect(start("run", "show --tags b --config a.toml").output).toBe("from-toml b\n");
  expect(start("run", "late --name x").output).toBe("late\n");
  expect(start("run", "show")).toMatchObject({ status: 2, stderr: expect.stringContaining("--name") });
  expect(start("parse", "3 --mode 2").output).toBe('{"count":3,"mode":2}\n');
  expect(start("parse", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Usage: plain"),
  });
  expect(start("parse", "x")).toMatchObject({ status: 2, stdout: "" });
});
