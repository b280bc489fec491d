import type { Environment, Options, Stream } from "./api.ts";

/** The part of Node's `process` in use, declared here so that no ambient types are needed. */
export interface Host {
  readonly argv: readonly string[];
  readonly execArgv?: readonly string[];
  readonly versions?: { readonly electron?: string };
  readonly defaultApp?: boolean;
  readonly env: Environment;
  readonly stdout: Stream;
  readonly stderr: Stream;
  exitCode?: number;
  exit(code: number): never;
  getActiveResourcesInfo?(): string[];
  getBuiltinModule<Module>(name: string): Module;
}

/** Undefined in a browser, where `tryParse`, `help` and `toArgv` still work. */
export function host(): Host | undefined {
  return (globalThis as unknown as { process?: Host }).process;
}

/** The program's arguments. `node -e` and a packaged Electron app have no script path before them. */
export function processWords(): readonly string[] {
  const { argv = [], execArgv, versions, defaultApp } = host() ?? {};
  const isEvalFlag = (flag: string) => /^-(e|pe?|-eval|-print)(=|$)/.test(flag);
  const evaluates = execArgv?.some(isEvalFlag);
  const isApp = versions?.electron && !host()!.env["ELECTRON_RUN_AS_NODE"];
  return argv.slice(evaluates || (isApp && !defaultApp) ? 1 : 2);
}

/** Reads an environment variable. Throws if the host denies access, as Deno may. */
export function variable(settings: Options, name: string): string | undefined {
  return (settings.env ?? host()?.env)?.[name];
}

/** Reads a variable such as `NO_COLOR`, which counts as unset if access is denied. */
export function displayVariable(settings: Options, name: string): string | undefined {
  try {
    return variable(settings, name);
  } catch {
    return undefined;
  }
}

export function isDebugging(settings: Options): boolean {
  return /^(1|true)$/.test(displayVariable(settings, "DEBUG") ?? "");
}

/** Loads one of Node's modules without the start-up cost of importing it. */
export function nodeModule<Module>(name: string): Module {
  return host()!.getBuiltinModule<Module>(name);
}

interface Paths {
  resolve(...parts: string[]): string;
}

export function resolvePath(settings: Options, path: string): string {
  return nodeModule<Paths>("path").resolve(settings.cwd ?? "", path);
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown }).code;
}
