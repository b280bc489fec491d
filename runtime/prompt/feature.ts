import { failure, printable, screenOf } from "../core/index.ts";
import type { Feature, Input, Layer, LayeredSession, Place, Result } from "../core/index.ts";
import { inputsInLine } from "../env/index.ts";
import { DEFAULTS, makeInput, toData } from "../extended/index.ts";
import { hasTerminal, openTerminal } from "./terminal.ts";
import type { Terminal } from "./terminal.ts";

const ANSWERS: Layer = { from: "prompt" };

/** A field that asks, and that no stronger source gave. */
function isOpen({ field, input }: Place): boolean {
  return field.prompt !== undefined && (!input || input.layer === DEFAULTS || input.layer === ANSWERS);
}

function questionFor({ field: { prompt, type, secret }, value }: Place): string {
  const question = prompt!.replace(/[.:]$/, "");
  const yesOrNo = type.negated === false && !type.choices && !type.text;
  const usual =
    secret || value === undefined || value === null || yesOrNo
      ? ""
      : [toData(type, value)]
          .flat()
          .filter((item) => typeof item !== "object")
          .join(", ");
  const offer = yesOrNo
    ? ` [${value === true ? "Y" : "y"}/${value === false ? "N" : "n"}]`
    : type.choices
      ? ` (${type.choices.join(", ")})`
      : "";
  const text = question + offer + (usual && ` [${usual}]`);
  return printable(text + (question.endsWith("?") ? " " : ": "));
}

/** Reads the value again after each answer, since an answer may choose a variant with questions of its own. */
async function interview(
  session: LayeredSession,
  read: () => Result<unknown>,
  terminal: () => Terminal,
): Promise<Result<unknown>> {
  const answers = (session.answers = new Map<string, readonly Input[]>());
  const passed = new Set<string>();
  const scanned = { errors: session.errors, gaps: session.gaps, warnings: session.warnings.length };
  for (;;) {
    Object.assign(session, { errors: [...scanned.errors], gaps: scanned.gaps, places: [] });
    session.warnings.length = scanned.warnings;
    const result = read();
    const open = session.places.filter(isOpen);
    const about = (place: Place) =>
      session.errors.filter(({ field }) => field === place.path || field?.startsWith(place.path + "."));
    const refused = open.find(
      (place) => answers.has(place.path) && about(place).some(({ code }) => code === "invalid-value"),
    );
    const next = refused ?? open.find(({ path }) => !answers.has(path) && !passed.has(path));
    if (!next || result.kind === "output" || !hasTerminal(session.options)) return result;

    // No answer can mend these, so they are reported before the user types any.
    const mendable = new Set(open.flatMap(about));
    const others = session.errors.filter(
      (error) => !mendable.has(error) && (error.field || error.code !== "invalid-value"),
    );
    if (others.length > 0 && !refused) return failure({ ...session, errors: others });

    if (refused) {
      for (const { message } of about(refused))
        terminal().say(`${screenOf(session.options, "stderr").paint("error", "error:")} ${message}\n`);
      answers.delete(refused.path);
      continue;
    }
    const answer = await terminal().ask(questionFor(next), !!next.field.secret);
    if (answer === undefined) return result;
    const { type } = next.field;
    if (answer)
      answers.set(
        next.path,
        inputsInLine(type, makeInput(type.text ? answer : answer.trim(), "text", ANSWERS, "")),
      );
    else if (next.value !== undefined || next.field.optional) passed.add(next.path);
  }
}

/** Asks on a terminal for each `@prompt` field that was not given. */
export function prompts(): Feature {
  return {
    async settle(session, read) {
      let terminal: Terminal | undefined;
      try {
        return await interview(session, read, () => (terminal ??= openTerminal(session.options)));
      } finally {
        terminal?.close();
      }
    },
  };
}
