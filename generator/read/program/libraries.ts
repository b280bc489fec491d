// The compiler's `lib.*.d.ts` files, which ts-morph ships as text. They are served from a folder that exists only here.
import { getLibFiles } from "../compiler.cts";

export const LIB_FOLDER = "/cli-gen-lib";

/** Lets a field have the type `URL` without the DOM's or Node's declarations, which are slow to load. */
export const URL_LIB = "lib.url.d.ts";

const URL_DECLARATIONS = `interface URL { href: string; readonly searchParams: object; toJSON(): string }
declare var URL: { prototype: URL; new (url: string | URL, base?: string | URL): URL };`;

const TEXTS = new Map(
  [...getLibFiles(), { fileName: URL_LIB, text: URL_DECLARATIONS }].map(({ fileName, text }) => [
    `${LIB_FOLDER}/${fileName}`,
    text,
  ]),
);

export function isLibraryPath(file: string): boolean {
  return TEXTS.has(file);
}

/** A package tells a browser from Node by these, as in `typeof globalThis extends { document: unknown }`. */
const BROWSER_GLOBALS = /^declare var (?=(document|window):)/gm;

/**
 * The comments are removed, since nothing reads them and they are most of the text. Unless the tsconfig asks for a
 * browser, the DOM only lends its types: its `document` becomes a constant, which is no property of `globalThis`.
 */
export function libraryText(file: string, isBrowser: boolean): string | undefined {
  const text = TEXTS.get(file)?.replace(/^\s*\/\*\*[^]*?\*\//gm, "");
  return isBrowser ? text : text?.replace(BROWSER_GLOBALS, "declare const ");
}
