// Makes JavaScript and its declaration file from a generated TypeScript module.
import { CODE_EXEMPTION, JAVASCRIPT_MARK } from "../model/output.ts";
import { ts } from "../read/compiler.cts";
import { asCommonJs } from "./commonjs.ts";
import { withoutTypes } from "./erase.ts";

/** `code` is a whole module, or the runtime that ends a standalone one. The result is not formatted. */
export function javaScriptOf(code: string, isCommonJs: boolean): string {
  const erased = withoutTypes(code.replace(CODE_EXEMPTION, `${JAVASCRIPT_MARK}\n${CODE_EXEMPTION}`));
  return isCommonJs ? asCommonJs(erased) : erased;
}

/** The declaration file of a whole module. It is not formatted. */
export function declarationsOf(code: string): string {
  const { outputText } = ts.transpileDeclaration(code, {
    compilerOptions: { newLine: ts.NewLineKind.LineFeed },
  });
  // The compiler drops the first comments and all blank lines, and may add its own `export {}`.
  const head = code.slice(0, code.indexOf(CODE_EXEMPTION) + CODE_EXEMPTION.length);
  const body = outputText
    .replaceAll(/^export \{\};\n/gm, "")
    .replaceAll(/(?<=[;}]\n)(?!import )(?=[/a-z])/g, "\n");
  return `${head}\n${body}`;
}
