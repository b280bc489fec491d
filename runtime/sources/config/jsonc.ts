import { FileError, lineAt } from "../../base/files.ts";
import { propertyOf, setProperty } from "../../base/properties.ts";
import { quote } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP, jsonOf } from "../../types/json.ts";

// The data is never changed, so millions of empty values can share one object.
const EMPTY_OBJECT: object = {};
const EMPTY_LIST: readonly unknown[] = [];

/** JSON with comments and trailing commas. Unlike `JSON.parse`, it names the line, keeps big integers and refuses a repeated key. */
export function parseJsonc(text: string, verbatim = false, own: readonly string[] = []): unknown {
  let at = 0;
  const fail = (reason: string, offset: number = at): never => {
    throw new FileError(reason, lineAt(text, offset));
  };
  const expected = (what: string): never => {
    if (at >= text.length) fail(`expected ${what}, but the file ends`, text.trimEnd().length);
    const tip = text[at] === "#" ? "; a comment starts with //" : "";
    return fail(`expected ${what}${tip}`);
  };

  /** Skips space and comments, and returns the next character. */
  const peek = (): string | undefined => {
    for (;;) {
      const char = text[at];
      if (char === " " || char === "\n" || char === "\t") at++;
      else if (char !== "/") return char;
      else if (text[at + 1] === "/") at = text.indexOf("\n", at) + 1 || text.length;
      else if (text[at + 1] === "*")
        at = (text.indexOf("*/", at + 2) + 1 || fail("a comment is never closed")) + 1;
      else return char;
    }
  };

  const readString = (): string => {
    const start = at++;
    while (text[at] !== '"') {
      if (at >= text.length || text[at] === "\n") fail("a string is not closed on its line", start);
      at += text[at] === "\\" ? 2 : 1;
    }
    const written = text.slice(start + 1, at++);
    if (!/[^ -[\]-\uffff]/.test(written)) return written;
    const value = jsonOf(`"${written.replace(/\t/g, "\\t")}"`);
    if (typeof value === "string") return value;
    return fail("a string has a bad escape; write a backslash as \\\\", start);
  };

  const word = /[\w.+-]+/y;
  const readWord = (): unknown => {
    word.lastIndex = at;
    const found = word.exec(text)?.[0] ?? expected("a value");
    const value = jsonOf(found);
    if (value === undefined) fail("expected a value: a number, true, false, null, or text in double quotes");
    at += found.length;
    if (verbatim) return found;
    const isLong = /^-?\d{16,999}$/.test(found);
    return isLong && !Number.isSafeInteger(value) ? BigInt(found) : value;
  };

  const readItems = (close: string, readItem: () => void): void => {
    for (at++; peek() !== close;) {
      readItem();
      if (peek() === ",") at++;
      else if (peek() !== close) expected(`',' or '${close}'`);
    }
    at++;
  };

  const readNested = (depth: number, isOwn: boolean): unknown => {
    const char = peek();
    if (char !== "[" && char !== "{") return char === '"' ? readString() : readWord();
    if (depth >= MAX_DEPTH) fail(TOO_DEEP);
    if (char === "[") {
      const items: unknown[] = [];
      readItems("]", () => items.push(readNested(depth + 1, isOwn)));
      // A list that grew has room to spare, which adds up over millions of short ones.
      return items.length > 0 ? items.slice() : EMPTY_LIST;
    }
    let object = EMPTY_OBJECT;
    readItems("}", () => {
      const key = peek() === '"' ? readString() : expected("a key in double quotes");
      // Other tools' keys in a shared file may repeat, as "//" does for comments in package.json.
      const isOwnKey = isOwn && key === (own[depth] ?? key);
      if (isOwnKey && propertyOf(object, key) !== undefined) fail(`the key ${quote(key)} is given twice`);
      if (peek() !== ":") expected("':'");
      at++;
      if (object === EMPTY_OBJECT) object = {};
      setProperty(object, key, readNested(depth + 1, isOwnKey));
    });
    return object;
  };

  const value = peek() === undefined ? {} : readNested(0, true);
  return peek() === undefined ? value : expected("the end of the file");
}
