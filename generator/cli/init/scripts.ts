// Adds cli-gen to the scripts of package.json. The text is edited in place, so its layout, its key order and
// the repeated "//" keys that serve as comments all stay.
import { parseTree } from "jsonc-parser";
import type { Node } from "jsonc-parser";

export type Scripts = Readonly<Record<string, string>>;

/** `cli-gen && a || b` would run `b` if cli-gen failed, so a script with such an operator is put in parentheses. */
function grouped(script: string): string {
  return /\|\||;|(?<![&>])&(?![&>])/.test(script) ? `(${script})` : script;
}

/** The scripts to set so that `command` runs before each build. Empty if it does already, or there is no way. */
export function scriptsToSet(scripts: Scripts, command: string, runsPreScripts: boolean): Scripts {
  const { prebuild, build } = scripts;
  const generates = (script: string | undefined): boolean => /\bcli-gen\b/.test(script ?? "");
  if (generates(build)) return {};
  if (!runsPreScripts) return build ? { build: `${command} && ${grouped(build)}` } : {};
  if (generates(prebuild)) return {};
  return { prebuild: prebuild ? `${grouped(prebuild)} && ${command}` : command };
}

/** The value of a key. If the key is repeated, the last one counts, as for `JSON.parse`. */
function valueOf(object: Node, key: string): Node | undefined {
  return object.children!.findLast((property) => property.children![0]!.value === key)?.children![1];
}

function replace(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** Adds a last property to an object `depth` levels down, on a line of its own unless its neighbours share one. */
function withProperty(text: string, object: Node, depth: number, key: string, json: string): string {
  const last = object.children!.at(-1);
  const isCompact = /":\S/.test(text) && !/": /.test(text);
  const property = `${JSON.stringify(key)}:${isCompact ? "" : " "}${json}`;
  if (last) {
    const before = text.slice(0, last.offset);
    const space = before.slice(before.trimEnd().length);
    const end = last.offset + last.length;
    return replace(text, end, end, `,${space || (isCompact ? "" : " ")}${property}`);
  }
  const [, lineEnd = "\n", indent = "  "] = /(\r?\n)([ \t]+)"/.exec(text) ?? [];
  const line = (level: number): string => (isCompact ? "" : lineEnd + indent.repeat(level));
  return replace(
    text,
    object.offset,
    object.offset + object.length,
    `{${line(depth + 1)}${property}${line(depth)}}`,
  );
}

/** `text` must be a JSON object, whose `scripts` is an object or is absent. */
export function withScript(text: string, name: string, script: string): string {
  const root = parseTree(text)!;
  const scripts = valueOf(root, "scripts");
  if (!scripts) return withScript(withProperty(text, root, 0, "scripts", "{}"), name, script);
  const present = valueOf(scripts, name);
  const json = JSON.stringify(script);
  return present
    ? replace(text, present.offset, present.offset + present.length, json)
    : withProperty(text, scripts, 1, name, json);
}
