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
  /** Returns JSON-like data, with a bigint for an integer that a number cannot hold, and undefined after a key with no value. */
  readonly parse: (text: string) => unknown;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** What editors, chats and word processors leave in a file, which is hard to see and which no parser names. */
const INTRUDERS: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, "a Markdown fence"],
  [/[\u00a0\u2000-\u200d\u202f\u3000\ufeff]/, "an invisible character, such as a no-break space"],
  [/[\u2018\u2019\u201c\u201d]/, "curly quotes, where plain ones are needed"],
];

/** Parses text, and adds to a fault what on its line is the likely cause. */
export function parseWith(parse: ConfigFormat["parse"], text: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    const line = error instanceof ConfigFault && error.line ? text.split("\n", error.line).pop()! : "";
    const [, cause] = INTRUDERS.find(([pattern]) => pattern.test(line)) ?? [];
    if (cause) (error as ConfigFault).message += `; the line has ${cause}`;
    throw error;
  }
}
