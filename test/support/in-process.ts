// A project whose cli-gen and compiler run in the test's own process, which spares loading them for each call.
import { createRequire } from "node:module";
import type TypeScript from "typescript";
import { expect, vi } from "vitest";
import { runCommand } from "../../generator/cli/command.ts";
import { createProject, succeeds } from "./project.ts";
import type { Exit, Files, Project } from "./project.ts";

const require = createRequire(import.meta.url);

/** What the command prints and returns. */
async function cliGenIn({ directory, env }: Project, args: string[]) {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done?: unknown) => {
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
const declarations = new Map<string, TypeScript.SourceFile | undefined>();

/** Does what `tsc` does in the project's folder, and reports as a process would. */
function tscIn({ at, directory }: Project, flags: string[]): Exit {
  const ts = require("typescript") as typeof TypeScript;
  const config = ts.getParsedCommandLineOfConfigFile(
    at("tsconfig.json"),
    ts.parseCommandLine(flags).options,
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: ({ messageText }) => expect.fail(String(messageText)) },
  )!;
  const host = { ...ts.createCompilerHost(config.options), getCurrentDirectory: () => directory };
  const getSourceFile: typeof host.getSourceFile = (file, ...rest) => {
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
export function openProject(files?: Files, packages?: readonly string[]) {
  const project = createProject(files, packages);
  return {
    ...project,
    cliGen: (...args: string[]) => cliGenIn(project, args),
    generate: async (...args: string[]) => succeeds(await cliGenIn(project, args)),
    compile: (...flags: string[]) => succeeds(tscIn(project, flags)),
    typeErrors: () => tscIn(project, ["--noEmit"]).output,
  };
}
