// Turns a generated module, which is always TypeScript, into its files in the language that its name asks for.
import type { Formatters } from "./emit/format.ts";
import { declarationFileOf, isJavaScript } from "./model/output.ts";
import type { Disk } from "./project/disk.ts";
import { memoized } from "./project/memo.ts";
import type { Memo } from "./project/memo.ts";
import { isCommonJs } from "./project/packages.ts";

/** A parser, a runtime, or a `@standalone` parser, which has both. */
export interface ModuleCode {
  readonly parser?: string | undefined;
  /** In prettier's default style. It rarely changes, so its formatted text is remembered. */
  readonly runtime?: string | undefined;
}

export async function moduleFiles(
  request: { readonly disk: Disk; readonly memo?: Memo | undefined },
  formatters: Formatters,
  file: string,
  { parser, runtime }: ModuleCode,
): Promise<Map<string, string>> {
  const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n");
  const written = async (disk: Disk, code: string, isParser: boolean): Promise<string> => {
    const { format } = formatters.over(disk);
    if (!isJavaScript(file)) return format(file, code, { isParser, tidy: !isParser });
    const { javaScriptOf } = await import("./javascript/index.ts");
    return format(file, javaScriptOf(code, isCommonJs(disk, file)), { isParser });
  };
  const code = joined(
    parser && (await written(request.disk, parser, true)),
    runtime && (await memoized(request, ["runtime", file], runtime, (disk) => written(disk, runtime, false))),
  );
  if (!isJavaScript(file)) return new Map([[file, code]]);

  const declarationFile = declarationFileOf(file);
  const whole = joined(parser, runtime);
  const declarations = await memoized(request, ["declarations", file], whole, async (disk) => {
    const { declarationsOf } = await import("./javascript/index.ts");
    return formatters.over(disk).format(declarationFile, declarationsOf(whole));
  });
  return new Map([
    [file, code],
    [declarationFile, declarations],
  ]);
}
