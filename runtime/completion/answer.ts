import type { Printable } from "../base/api.ts";
import type { Stage } from "../base/definition.ts";
import { host } from "../base/host.ts";
import { builtIn } from "../base/state.ts";
import type { Parse } from "../base/state.ts";
import { printable } from "../base/wording.ts";
import { openSlot } from "../read/fields.ts";
import { failure } from "../run/outcome.ts";
import { prepare, readValue, valueOrExit } from "../run/parse.ts";
import { isThenable } from "../run/waiting.ts";
import { choice } from "../types/choices.ts";
import { completionsFor } from "./candidates.ts";
import type { Offer } from "./candidates.ts";
import { REQUEST_FLAG, SHELLS, splitTyped } from "./shells.ts";
import type { Shell } from "./shells.ts";

/** The first line says whether to complete files, folders, or the values on the lines after it. */
function answerRequest(parse: Parse, shell: Shell, line: string, replaced: string): Printable {
  const { before, word, redirected } = splitTyped(line);
  const found = redirected ? "files" : completionsFor(parse, before, word);
  if (typeof found === "string") return { kind: "output", text: found + "\n" };
  const answer = (offers: readonly Offer[]): Printable => {
    const fitting = offers.filter(
      ({ value }) => value && value.startsWith(word) && value === printable(value),
    );
    const lines = [...new Map(fitting.map((offer) => [offer.value, offer])).values()].map(
      ({ value, description }) =>
        shell.line(
          { value, description: description && printable(description.replace(/\s+/g, " ")) },
          line,
          replaced,
        ),
    );
    return { kind: "output", text: ["values", ...lines, ""].join("\n") };
  };
  // Whoever can wait gets an async completer's offers, and anyone else an answer without them.
  return isThenable(found) ? Object.assign(found.then(answer), answer([])) : answer(found);
}

/** Prints the script for a shell, and answers that script's requests. */
export function showCompletion(name: string): Stage {
  return (parse) => {
    const [first, asker = "", line = "", replaced = ""] = parse.words;
    const shell = first === REQUEST_FLAG && SHELLS.get(asker);
    if (shell) return answerRequest(parse, shell, line, replaced);
    const field = parse.program.builtIns["completion"]!;
    const inputs = builtIn(parse, "completion");
    if ((!inputs[0] && !parse.excused?.has(field)) || builtIn(parse, "help")[0]) return undefined;
    // The script needs none of the program's own options, so their absence is no fault.
    parse.errors = parse.errors.filter(({ code }) => code !== "missing-command");
    const chosen = SHELLS.get(choice(openSlot(parse, field, "", inputs), [...SHELLS.keys()])!);
    return chosen ? { kind: "output", text: chosen.script(name, name.replace(/\W/g, "_")) } : failure(parse);
  };
}

interface Catching {
  once(event: "uncaughtException" | "unhandledRejection", listener: () => void): void;
}

/** `parse` cannot wait for an async completer, so it stops the program by throwing, and exits once that has answered. */
export function parseOrComplete<Value>(parse: Parse): Value {
  const result = prepare(parse) ?? readValue(parse);
  if (!isThenable(result)) return valueOrExit(parse, result);
  void result.then((answer) => valueOrExit(parse, answer as Printable));
  for (const event of ["uncaughtException", "unhandledRejection"] as const)
    (host() as unknown as Catching).once(event, () => {});
  throw new Error("the shell asked for completions");
}
