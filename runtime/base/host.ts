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
  getBuiltinModule<Module>(name: string): Module;
}

/** Undefined in a browser, where `tryParse`, `help` and `toArgv` still work. */
export function host(): Host | undefined {
  return (globalThis as unknown as { process?: Host }).process;
}

/** No script's path stands before the words under `node -e`, or in a packaged Electron app. */
export function processWords(): readonly string[] {
  const { argv = [], execArgv, versions, defaultApp } = host() ?? {};
  const evaluates = execArgv?.some((flag) => /^-(e|pe?|-eval|-print)(=|$)/.test(flag));
  const isApp = versions?.electron && !setting({}, "ELECTRON_RUN_AS_NODE");
  return argv.slice(evaluates || (isApp && !defaultApp) ? 1 : 2);
}

/** Throws where the host denies access, as Deno may. */
export function variable(options: Options, name: string): string | undefined {
  return (options.env ?? host()?.env)?.[name];
}

/** A variable that only changes how things look, so it counts as unset if it may not be read. */
export function setting(options: Options, name: string): string | undefined {
  try {
    return variable(options, name);
  } catch {
    return undefined;
  }
}

/** Loads one of Node's modules without the start-up cost of importing it. */
export function nodeModule<Module>(name: string): Module {
  return host()!.getBuiltinModule<Module>(name);
}

interface Paths {
  resolve(...parts: string[]): string;
}

export function resolvePath(options: Options, path: string): string {
  return nodeModule<Paths>("path").resolve(options.cwd ?? "", path);
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown }).code;
}
