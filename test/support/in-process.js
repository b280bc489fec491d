// A project whose cli-gen and compiler run in the test's own process, which spares loading them for each call.
import { createRequire } from "node:module";
import { vi } from "vitest";
import { runCommand } from "../../generator/cli/command.ts";
import { createProject, succeeds } from "./project.js";

const require = createRequire(import.meta.url);

/** What the command prints and returns. */
async function cliGenIn({ directory, env }, args) {
  const printed = { stdout: "", stderr: "" };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done) => {
      printed[name] += text;
      if (typeof done === "function") done();
      return true;
    }),
  );
  vi.stubEnv("CLI_GEN_CACHE", env.CLI_GEN_CACHE).stubEnv("NO_COLOR", "1").stubEnv("FORCE_COLOR", undefined);
  try {
    const status = await runCommand(directory, args);
    return { status, ...printed, output: printed.stdout + printed.stderr };
  } finally {
    for (const spy of spies) spy.mockRestore();
    vi.unstubAllEnvs();
  }
}

/** The libraries' and packages' declarations, which no test changes. */
const declarations = new Map();

/** Does what `tsc` does in the project's folder, and reports as a process would. */
function tscIn({ at, directory }, flags) {
  const ts = require("typescript");
  const config = ts.getParsedCommandLineOfConfigFile(
    at("tsconfig.json"),
    ts.parseCommandLine(flags).options,
    ts.sys,
  );
  const host = { ...ts.createCompilerHost(config.options), getCurrentDirectory: () => directory };
  const getSourceFile = (file, ...rest) => {
    if (file.startsWith(directory)) return host.getSourceFile(file, ...rest);
    if (!declarations.has(file)) declarations.set(file, host.getSourceFile(file, ...rest));
    return declarations.get(file);
  };
  const program = ts.createProgram({
    rootNames: config.fileNames,
    options: config.options,
    configFileParsingDiagnostics: config.errors,
    host: { ...host, getSourceFile },
  });
  const faults = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  return { status: faults.length > 0 ? 2 : 0, output: ts.formatDiagnostics(faults, host) };
}

/** As `createProject`, with `cliGen` and `generate`, which return promises, and a quicker `compile`. */
export function openProject(files, packages) {
  const project = createProject(files, packages);
  return {
    ...project,
    cliGen: (...args) => cliGenIn(project, args),
    generate: async (...args) => succeeds(await cliGenIn(project, args)),
    compile: (...flags) => succeeds(tscIn(project, flags)),
    typeErrors: () => tscIn(project, ["--noEmit"]).output,
  };
}
