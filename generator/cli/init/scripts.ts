// Adds cli-gen to the scripts of package.json.
import { applyEdits, modify } from "jsonc-parser";

export type Scripts = Readonly<Record<string, string>>;

/** A script up to its first `#` that starts a word outside quotes. */
const BEFORE_COMMENT = /^(?:\\.|'[^']*'|"(?:\\.|[^"\\])*"|[^#]|(?<=\S)#)*/s;

/** Whether a script runs cli-gen in the package's own folder. */
function generates(script = ""): boolean {
  const [inPackage] = BEFORE_COMMENT.exec(script)![0].split(/(?<![^\s;&|(])cd\s/);
  return /(?<![.\w-])cli-gen(?![\w-])/.test(inPackage!);
}

/** The command goes first, where no `cd` or comment in the script can affect it. */
function startingWith(command: string, script = ""): string {
  const commands = BEFORE_COMMENT.exec(script)![0].trimEnd();
  const comment = script.slice(commands.length).trim();
  // `cli-gen && a || b` would run `b` if cli-gen failed.
  const needsGroup = /\|\||;|\n|(?<![&>])&(?![&>])/.test(commands);
  const rest = commands && `&& ${needsGroup ? `(${commands})` : commands}`;
  return [command, rest, comment].filter(Boolean).join(" ");
}

/** The scripts to set so that `command` runs before each build, or else before each start. Empty if it does already. */
export function scriptsToSet(scripts: Scripts, command: string, runsPreScripts: boolean): Scripts {
  const name = scripts["build"] ? "build" : "start";
  if (generates(scripts[name]) || (runsPreScripts && generates(scripts[`pre${name}`]))) return {};
  const target = name === "build" && runsPreScripts ? "prebuild" : name;
  return { [target]: startingWith(command, scripts[target]) };
}

/** Edits the text in place, so its key order, its indentation and the repeated "//" keys that serve as comments stay. */
export function withScripts(text: string, scripts: Scripts): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.startsWith("\t"), tabSize: indent.length };
  return Object.entries(scripts).reduce(
    (edited, [name, script]) =>
      applyEdits(edited, modify(edited, ["scripts", name], script, { formattingOptions })),
    text,
  );
}
