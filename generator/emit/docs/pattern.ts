// Validators compile a schema's pattern with the u flag, which refuses some of what a plain RegExp takes.
import { unlessThrown } from "../../project/entries.ts";

const PATTERN_TOKEN =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])|\{\d+(?:,\d*)?\}|\[(?:\\[^]|[^\]\\])*\]|[{}\]]/g;

function compiles(pattern: string): boolean {
  return !!unlessThrown(() => new RegExp(pattern, "u"));
}

/** An escape that means nothing stands for its character. */
function strictEscape(escape: string): string {
  if (escape.length > 2 || /[\dbBcdDfknrsStvwW$()*+./?[\\\]^{|}]/.test(escape[1]!)) return escape;
  return escape === "\\-" ? "\\x2d" : escape[1]!;
}

function strictClass(text: string): string {
  const parts = text.match(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])|[^]/g)!;
  const isSet = (part: string | undefined): boolean => /^\\[dsw]$/i.test(part ?? "");
  return parts
    .map((part, index) => {
      if (part === "-" && (isSet(parts[index - 1]) || isSet(parts[index + 1]))) return "\\-";
      return part[0] === "\\" ? strictEscape(part) : part;
    })
    .join("");
}

/** The same pattern as the u flag takes it. Undefined if there is none, which leaves the check to the parser. */
export function unicodePattern(pattern: string): string | undefined {
  if (compiles(pattern)) return pattern;
  const strict = pattern.replace(PATTERN_TOKEN, (token) => {
    if (token.length === 1) return "\\" + token;
    if (token[0] === "[") return strictClass(token);
    return token[0] === "\\" ? strictEscape(token) : token;
  });
  return compiles(strict) ? strict : undefined;
}
