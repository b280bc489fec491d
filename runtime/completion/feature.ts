import { choice, failure, printable } from "../core/index.ts";
import type { Feature, LayeredSession, Printable } from "../core/index.ts";
import { builtIn, openPlace, readValue } from "../extended/index.ts";
import { offersFor } from "./candidates.ts";
import { REQUEST_FLAG, SHELLS, splitTyped } from "./shells.ts";
import type { Shell } from "./shells.ts";

/** The first line says whether to complete files, folders, or the values on the lines after it. */
function answerRequest(session: LayeredSession, shell: Shell, line: string, replaced: string): string {
  const { before, word } = splitTyped(line);
  const offers = offersFor(session, before, word);
  if (typeof offers === "string") return offers + "\n";
  const fitting = offers.filter(
    ({ value }) => typeof value === "string" && value.startsWith(word) && value === printable(value) && value,
  );
  const lines = [...new Map(fitting.map((offer) => [offer.value, offer])).values()].map(
    ({ value, description }) =>
      shell.line(
        { value, description: description && printable(description.replace(/\s+/g, " ")) },
        line,
        replaced,
      ),
  );
  return ["values", ...lines, ""].join("\n");
}

/** Adds `--completion <shell>`, and answers the script that it prints. */
export function completion(name: string): Feature {
  const field = { flags: ["--completion"], type: choice(...SHELLS.keys()) };
  const answer = (session: LayeredSession): Printable | undefined => {
    const [first, asker = "", line = "", replaced = ""] = session.words;
    const shell = first === REQUEST_FLAG && SHELLS.get(asker);
    if (shell) return { kind: "output", text: answerRequest(session, shell, line, replaced) };
    const inputs = builtIn(session, "completion");
    if ((inputs.length === 0 && !session.excused?.has(field)) || builtIn(session, "help").length > 0)
      return undefined;
    // The script needs none of the program's own options, so their absence is no fault.
    session.errors = session.errors.filter(({ code }) => code !== "missing-command");
    const chosen =
      inputs[0] && SHELLS.get(readValue(field.type, inputs, openPlace(session, field, "")) as string);
    return chosen
      ? { kind: "output", text: chosen.script(name, name.replace(/\W/g, "_")) }
      : failure(session);
  };
  return { options: { completion: field }, answer };
}
