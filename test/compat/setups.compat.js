// The set-ups that people have, each installed for real and followed to a program that runs.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/paths.ts";
import { createProject, succeeds } from "../support/project.ts";
import { NODE_24, NPM_12, installed } from "./programs.js";

/** Holds the package's tarball, and folders for the PATH: one with the package managers, one with Node 24 alone. */
const tools = createProject({ "bin/.keep": "", "node24/.keep": "" });
fs.symlinkSync(NODE_24, tools.at("node24/node"));
for (const name of ["bun", "bunx", "pnpm", "yarn"])
  fs.symlinkSync(installed(`.bin/${name}`), tools.at(`bin/${name}`));
const npm = (...args) => {
  const result = tools.spawn("npm", args, { env: process.env });
  succeeds(result);
  return result.stdout.trim();
};
const TARBALL = tools.at(
  `../${npm("pack", root, "--ignore-scripts", "--silent", "--pack-destination", "..")}`,
);

const ENV = {
  // What `npm run` sets would make each package manager think that it was started by npm, in this checkout.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_(local_prefix|prefix|user_agent))|CI$|NODE_ENV$|VITEST)/.test(name),
    ),
  ),
  NO_COLOR: "1",
  DO_NOT_TRACK: "1",
  YARN_ENABLE_TELEMETRY: "0",
  YARN_NPM_REGISTRY_SERVER: npm("config", "get", "registry"),
  TARBALL,
};
const SYSTEM_PATH = process.env.PATH.split(path.delimiter).filter(
  (one) => !one.includes("node_modules/.bin"),
);

/** An empty folder, and a shell in it. */
function openFolder({ node24, npm12 }) {
  const project = createProject({ "package.json": undefined, "tsconfig.json": undefined });
  // `npm init` refuses a folder with a space in its name.
  project.write("app/.gitignore", "node_modules\ndist\n");
  const folders = [node24 && tools.at("node24"), npm12 && NPM_12, tools.at("bin"), ...SYSTEM_PATH].filter(
    Boolean,
  );
  const env = { ...ENV, PATH: folders.join(path.delimiter) };
  const spawn = (line) =>
    project.spawn("sh", ["-ec", line], { cwd: project.at("app"), env, timeout: 500_000 });
  const [read, write] = [
    (file) => project.read(`app/${file}`),
    (file, text) => project.write(`app/${file}`, text),
  ];
  return {
    read,
    write,
    sh: (line) => succeeds(spawn(line)),
    edit: (file, from, to) => write(file, read(file).replace(from, to)),
  };
}

const NODE_NEXT = {
  compilerOptions: { module: "nodenext", strict: true, rootDir: "src", outDir: "dist", types: [] },
  include: ["src"],
};
const MODULE_PACKAGE = { "package.json": { name: "app", type: "module" }, "tsconfig.json": NODE_NEXT };

/** A CLI whose types come from packages, and whose config file needs `yaml` or `smol-toml`. */
function usesPackages({ sh, write }, run) {
  write(
    "src/serve.ts",
    `import type { ServerOptions } from "node:http";
    import type { ToStringOptions } from "yaml";
    /** @cli serve @config @configFormats yaml toml */
    export interface Serve extends Pick<ServerOptions, "keepAlive">, Pick<ToStringOptions, "indentSeq"> {}`,
  );
  write("src/start.ts", 'import { run } from "./serve.gen.js";\nvoid run((value) => JSON.stringify(value));');
  write("a.yaml", "keepAlive: true\n");
  write("a.toml", "indentSeq = false\n");
  sh(`${run} build`);
}

function readsConfigFiles({ sh }, node) {
  expect(JSON.parse(sh(`${node} dist/start.js --config a.yaml`))).toMatchObject({ keepAlive: true });
  expect(JSON.parse(sh(`${node} dist/start.js --config a.toml`))).toMatchObject({ indentSeq: false });
}

const WITH_NODE_TYPES = {
  ...MODULE_PACKAGE,
  "tsconfig.json": { ...NODE_NEXT, compilerOptions: { ...NODE_NEXT.compilerOptions, types: ["node"] } },
};
const PACKAGES = '"cli-gen@file:$TARBALL" typescript@6 @types/node@20 yaml@2 smol-toml@1';

/** Takes `@standalone` and `@exports` off the first CLI. */
function withRuntimeFolder({ sh, edit }) {
  edit("src/cli.ts", / \* @(standalone|exports).*\n/g, "");
  sh("npm run build && test -d src/cli-runtime");
}

/**
 * `before` is what the user has done, and `init` how they start cli-gen. The commands that `--init` prints are then
 * run, and must end in the program's help. `rebuild` must bring an edit to the program, and `after` checks the rest.
 */
const SETUPS = [
  {
    name: "npm init and tsc --init",
    before: 'npm init -y && npm install --save-dev "$TARBALL" typescript@7 && npx tsc --init',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
    after: ({ sh }) => sh("npx tsc && npx cli-gen --check"),
  },
  {
    name: "tsc --init of TypeScript 5.0",
    before: 'npm init -y && npm install --save-dev "$TARBALL" typescript@5.0 && npx tsc --init',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
  },
  {
    name: "TypeScript with no tsconfig",
    before: 'npm init -y && npm install --save-dev "$TARBALL" && touch index.ts',
    init: "npx cli-gen --init",
    rebuild: "npm start",
  },
  ...["commonjs", "module"].map((type) => ({
    name: `a JavaScript package: ${type}`,
    before: `npm init -y && npm pkg set type=${type} && npm install --save-dev "$TARBALL" && touch index.js`,
    init: "npx cli-gen --init",
    rebuild: "npm start",
    start: "node src/main.js --help",
    after: ({ sh }) => sh("npx cli-gen --check && rm -r node_modules && node src/main.js Ada"),
  })),
  ...["5.0", "5.9", "6", "7"].flatMap((version) =>
    [
      ["commonjs", { module: "commonjs" }, {}],
      ["module", { module: "nodenext" }, {}],
      ["module", {}, {}],
      ["commonjs", { module: "commonjs" }, { build: "tsc" }],
    ].map(([type, options, scripts]) => ({
      name: `TypeScript ${version}, no rootDir or target: ${JSON.stringify({ type, ...options, ...scripts })}`,
      files: {
        "package.json": { name: "app", type, scripts },
        "tsconfig.json": { compilerOptions: { ...options, strict: true, outDir: "dist" } },
      },
      before: `npm install --save-dev "$TARBALL" typescript@${version}`,
      init: "npx cli-gen --init",
      rebuild: scripts.build ? "npx cli-gen && npx tsc --target es2020 --rootDir src" : "npm run build",
    })),
  ),
  {
    name: "pnpm with tsx",
    files: { "package.json": { name: "app" }, "index.ts": "" },
    before: 'pnpm add --save-dev "cli-gen@file:$TARBALL"',
    init: "pnpm exec cli-gen --init",
    rebuild: "pnpm start",
  },
  {
    name: "npm 12",
    node24: true,
    npm12: true,
    files: MODULE_PACKAGE,
    before: 'npm --version | grep ^12 && npm install --save-dev "$TARBALL"',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
  },
  {
    name: "Node 24 with --emit js",
    node24: true,
    before: 'npm init -y && npm install --save-dev "$TARBALL"',
    init: "npx cli-gen --init",
    rebuild: "npm start",
    start: "node src/main.mts --help",
    after: ({ sh }) => sh("test -f src/app.gen.js && npx cli-gen --emit js --check"),
  },
  {
    name: "pnpm",
    files: WITH_NODE_TYPES,
    before: `pnpm add --save-dev ${PACKAGES}`,
    init: "pnpm exec cli-gen --init",
    rebuild: "pnpm run build",
    after(folder) {
      usesPackages(folder, "pnpm run");
      readsConfigFiles(folder, "node");
    },
  },
  {
    name: "Yarn 4 with Plug'n'Play",
    files: { ...WITH_NODE_TYPES, "yarn.lock": "" },
    before: `yarn add --dev ${PACKAGES} && test -f .pnp.cjs`,
    init: "yarn cli-gen --init",
    rebuild: "yarn build",
    after(folder) {
      usesPackages(folder, "yarn");
      // Without the flag, Node 20 sometimes deadlocks as it exits: see docs/reference/setups.md.
      readsConfigFiles(folder, "yarn node --no-concurrent-recompilation");
      // A copy of cli-gen that Yarn did not start sees the same packages.
      folder.sh(`node "${root}/bin/cli-gen.js" --check && test ! -e node_modules`);
      folder.sh(
        "git init -q && git add . && git -c user.name=t -c user.email=t@example.com commit -qm first",
      );
      expect(folder.sh("yarn cli-gen --breaking HEAD")).toContain("No breaking changes");
    },
  },
  {
    name: "Bun",
    before: 'bun init -y && bun add --dev "$TARBALL"',
    init: "bunx cli-gen --init",
    rebuild: "bun --bun run start",
    start: "bun src/main.ts --help",
    after: ({ sh }) => sh("bunx tsc --noEmit && bunx cli-gen --check"),
  },
  {
    name: "jest with ts-jest in CommonJS",
    files: {
      "package.json": {
        name: "app",
        jest: {
          preset: "ts-jest",
          roots: ["src"],
          collectCoverageFrom: ["src/**/*.ts", "!src/{main,cli}.ts"],
        },
      },
      "tsconfig.json": {
        ...NODE_NEXT,
        compilerOptions: {
          ...NODE_NEXT.compilerOptions,
          module: "node16",
          isolatedModules: true,
          types: ["jest"],
        },
      },
      "src/sum.ts": "export const sum = (a: number, b: number) => a + b;",
      "src/sum.test.ts": 'import { sum } from "./sum";\ntest("sum", () => expect(sum(1, 2)).toBe(3));',
    },
    before: 'npm install --save-dev "$TARBALL" typescript@6 jest@30 ts-jest@29 @types/jest@30',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
    after({ sh, write, edit }) {
      withRuntimeFolder({ sh, edit });
      write(
        "src/app.test.ts",
        'import { run } from "./app.gen";\ntest("runs", () => run(() => {}, { argv: [] }).then(() => {}));',
      );
      expect(sh("npx jest --coverage")).toMatch(/All files( +\| +100){4}/);
      // The v8 provider counts the three lines above the exemption in core.ts, which nothing loads.
      expect(sh("npx jest --coverage --coverageProvider v8")).toMatch(
        /app\.gen\.ts( +\| +100){4}[^]*core\.ts( +\| +100){4}/,
      );
    },
  },
  {
    name: "vitest, c8 and node:test with coverage",
    node24: true,
    files: {
      ...MODULE_PACKAGE,
      "tsconfig.json": { ...NODE_NEXT, compilerOptions: { ...NODE_NEXT.compilerOptions, sourceMap: true } },
    },
    before:
      'npm install --save-dev "$TARBALL" typescript@6 c8@12 vitest@4 @vitest/coverage-v8@4 @vitest/coverage-istanbul@4',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
    after({ sh, write }) {
      write(
        "src/greet.ts",
        'import { run } from "./app.gen.js";\nexport const greet = () => run(() => {}, { argv: [] });\n',
      );
      write(
        "a.test.js",
        'import { test } from "vitest";\nimport { greet } from "./src/greet.ts";\ntest("runs", greet);',
      );
      write("b.js", 'import { greet } from "./dist/greet.js";\nawait greet();\n');
      for (const line of [
        "npx vitest run --coverage --coverage.provider v8",
        "npx vitest run --coverage --coverage.provider istanbul",
        "npm run build && npx c8 node b.js",
        "node --test --experimental-test-coverage b.js",
      ])
        expect(sh(line), line).toMatch(/all files( +\| +100(\.00)?){3}/i);
    },
  },
  {
    name: "tsdown",
    node24: true,
    files: {
      "package.json": { name: "app", type: "module", scripts: { build: "tsdown src/main.ts" } },
      "tsconfig.json": {
        compilerOptions: { module: "preserve", strict: true, noEmit: true },
        include: ["src"],
      },
    },
    before: 'npm install --save-dev "$TARBALL" typescript@6 tsdown@0.23',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
    after: ({ sh }) => expect(sh("rm -r node_modules src && node dist/main.mjs Ada")).toBe("Hello, Ada!\n"),
  },
  {
    name: "knip",
    files: MODULE_PACKAGE,
    before: 'npm install --save-dev "$TARBALL" typescript@6 @types/node@20 knip@6',
    init: "npx cli-gen --init",
    rebuild: "npm run build",
    after({ sh, write, edit }, output) {
      write("knip.json", `{ ${/"ignore": .*/.exec(output)[0]} }`);
      expect(sh("npx knip")).toBe("");
      // The same holds with a runtime folder and every export, and the user's own code is still judged.
      withRuntimeFolder({ sh, edit });
      expect(sh("npx knip")).toBe("");
      write("src/spare.ts", "export const spare = 1;\n");
      expect(sh("npx knip || true").trim()).toBe("Unused files (1)\nsrc/spare.ts");
    },
  },
];

test.each(SETUPS)("$name", ({ files = {}, before, init, rebuild, start, after, ...versions }) => {
  const folder = openFolder(versions);
  const { sh, write, edit } = folder;
  for (const [file, content] of Object.entries(files)) write(file, content);
  sh(before);

  const output = sh(init);
  const commands = output.match(/(?<=^ {2})\S.*/gm);
  expect(commands.map(sh).at(-1), output).toContain("Usage: app");
  if (start) expect(commands).toEqual([start]);

  edit(/^wrote (src\/cli\.m?[jt]s)$/m.exec(output)[1], "Greet someone.", "Say hello.");
  sh(rebuild);
  expect(sh(commands.at(-1))).toContain("Say hello.");
  after?.(folder, output);
});
