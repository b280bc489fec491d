/** Why a config file cannot be read. The reason never quotes the file, which may hold secrets. */
export class ConfigFault extends Error {
  readonly line: number | undefined;

  constructor(reason: string, line?: number) {
    super(reason);
    this.line = line;
  }
}

export interface ConfigFormat {
  readonly name: string;
  /** Returns JSON-like data, with a bigint for an integer that a number cannot hold. */
  readonly parse: (text: string) => unknown;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}
