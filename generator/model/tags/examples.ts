// Builds the source text of the tags' examples.

interface ExampleOptions {
  /** Tags beside `@cli`, one for each line of the comment. */
  readonly tags?: readonly string[];
  /** Declarations that stand before the program. */
  readonly before?: string;
}

/** A file that declares the program `name` as an interface with these lines. */
export function program(
  name: string,
  lines: readonly string[],
  { tags = [], before }: ExampleOptions = {},
): string {
  const comment =
    tags.length > 0
      ? ["/**", ...[`@cli ${name}`, ...tags].map((tag) => ` * ${tag}`), " */"]
      : [`/** @cli ${name} */`];
  return [
    ...(before ? [before, ""] : []),
    ...comment,
    `export interface ${name[0]!.toUpperCase()}${name.slice(1)} {`,
    ...lines.map((line) => `  ${line}`),
    "}",
    "",
  ].join("\n");
}

export function lines(...parts: string[]): string {
  return parts.join("\n");
}
