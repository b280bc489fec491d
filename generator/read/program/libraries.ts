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

/** The comments are removed, since nothing reads them and they are most of the text. */
export function libraryText(file: string): string | undefined {
  return TEXTS.get(file)?.replace(/^\s*\/\*\*[^]*?\*\//gm, "");
}
