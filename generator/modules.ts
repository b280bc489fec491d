// Turns a generated module, which is always TypeScript, into its files in the language that its name asks for.
import type { Formatter } from "./emit/format.ts";
import { declarationFileOf, isJavaScript } from "./model/output.ts";
import type { Disk } from "./project/disk.ts";
import { isCommonJs } from "./project/packages.ts";

/** A parser, a runtime, or a `@standalone` parser, which has both. */
export interface ModuleCode {
  readonly parser?: string | undefined;
  /** In prettier's default style. It rarely changes, so its formatted text is remembered. */
  readonly runtime?: string | undefined;
}

export async function moduleFiles(
  disk: Disk,
  { format }: Formatter,
  file: string,
  { parser, runtime }: ModuleCode,
): Promise<Map<string, string>> {
  const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n");
  if (!isJavaScript(file)) {
    const own = parser && (await format(file, parser));
    return new Map([[file, joined(own, runtime && (await format(file, runtime, { tidy: true })))]]);
  }
  const { declarationsOf, javaScriptOf } = await import("./javascript/index.ts");
  const convert = (code: string, remember: boolean): Promise<string> =>
    format(file, javaScriptOf(code, isCommonJs(disk, file)), { remember });
  const code = joined(parser && (await convert(parser, false)), runtime && (await convert(runtime, true)));
  const declarationFile = declarationFileOf(file);
  const declarations = await format(declarationFile, declarationsOf(joined(parser, runtime)), {
    remember: true,
  });
  return new Map([
    [file, code],
    [declarationFile, declarations],
  ]);
}
