import type { Printable } from "../base/api.ts";
import type { Stage } from "../base/definition.ts";
import { host } from "../base/host.ts";
import { isSuppressed } from "../base/problems.ts";
import type { Parse } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { withInputs } from "../read/fields.ts";
import { failure, showHelp } from "../run/outcome.ts";
import { conclude, readValue, runStages, valueOrExit } from "../run/parse.ts";
import { isThenable } from "../run/waiting.ts";
import { choice } from "../types/choices.ts";
import { completionsFor } from "./candidates.ts";
import type { Offer } from "./candidates.ts";
import { REQUEST_FLAG, SHELLS } from "./shells.ts";
import type { Shell } from "./shells.ts";
import { splitTyped } from "./typed-line.ts";

/** The first line says whether to complete files, folders, or the values on the lines after it. */
function answerRequest(parse: Parse, shell: Shell): Printable {
  const [line = "", replaced = ""] = parse.words.slice(2);
  const { before, word, redirected } = splitTyped(shell.toPosix?.(line) ?? line);
  const found = redirected ? "files" : completionsFor(parse, before, word);
  if (typeof found === "string") return { kind: "output", text: found + "\n" };
  const answer = (offers: readonly Offer[]): Printable => {
    const lines = new Map<string, string>();
    for (const { value, description: text } of offers) {
      const description = text && printable(text.replace(/\s+/g, " "));
      if (value && value.startsWith(word) && value === printable(value))
        lines.set(value, shell.line({ value, description }, line, replaced));
    }
    return { kind: "output", text: ["values", ...lines.values(), ""].join("\n") };
  };
  // A caller that awaits this gets the async function's offers. Any other gets none.
  // @link Field.completer
  if (isThenable(found)) return Object.assign(found.then(answer), answer([]));
  return answer(found as Offer[]);
}

/** The shell whose script is asking for completions. Its words are no command line. */
export function askingShell({ words, builtIns }: Parse): Shell | undefined {
  const isAsked = words[0] === REQUEST_FLAG && builtIns["completion"];
  return isAsked ? SHELLS.get(words[1]!) : undefined;
}

/** Prints the script for a shell, and answers that script's requests. */
export function showCompletion(name: string): Stage {
  return (parse) => {
    const shell = askingShell(parse);
    if (shell) return answerRequest(parse, shell);
    const option = parse.builtIns["completion"]!;
    if ((!option.inputs[0] && !isSuppressed(option)) || showHelp(parse)) return undefined;
    // The script is the same for every command, so none need be named.
    parse.problems = parse.problems.filter(({ code }) => code !== "missing-command");
    const chosen = choice(withInputs(option, option.inputs), option.choices!);
    const text = SHELLS.get(chosen!)?.script(name, name.replace(/\W/g, "_"));
    return text ? { kind: "output", text } : failure(parse);
  };
}

interface Catching {
  once(event: "uncaughtException" | "unhandledRejection", listener: () => void): void;
}

/** `parse` cannot wait for an async completer, so it stops the program by throwing, and exits once that has answered. */
export function parseOrComplete<Value>(parse: Parse): Value {
  const result = runStages(parse) ?? conclude(readValue(parse));
  if (!isThenable(result)) return valueOrExit(parse, result);
  void result.then((answer) => valueOrExit(parse, answer as Printable));
  for (const event of ["uncaughtException", "unhandledRejection"] as const)
    (host() as unknown as Catching).once(event, () => {});
  throw new Error("the shell asked for completions");
}
