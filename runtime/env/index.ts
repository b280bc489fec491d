import { bare, environment, jsonOf } from "../core/index.ts";
import type { Feature, Input, Layer, LayeredSession, Type } from "../core/index.ts";
import { addTo, addUnder, makeInput } from "../extended/index.ts";

/** The inputs in one line of text, where a list, a record or a tuple is JSON or comma-separated. */
export function inputsInLine(type: Type, input: Input): Input[] {
  const text = input.value as string;
  if (!type.many && bare(type).kind !== "tuple") return [input];
  const data = jsonOf(text);
  if (typeof data === "object" && data) return [{ ...input, value: data, form: "data" }];
  const brokenJson = /^\s*[[{]/.test(text) && !(bare(type).kind === "list" && bare(type).parts![0]!.text);
  if (brokenJson || type.separator) return [input];
  const pieces = text.split(",").map((piece) => piece.trim());
  if (!type.many) return [{ ...input, value: pieces.length > 1 ? pieces : text }];
  const items = pieces.filter(Boolean);
  return items.length > 0 ? items.map((value) => ({ ...input, value })) : [input];
}

function supplyVariables(session: LayeredSession): boolean {
  const env = environment(session.options);
  const layer: Layer = { from: "env" };
  for (const level of session.levels) {
    const slots: (Input[] | undefined)[] = [];
    // Variants may each have the field that a variable is for.
    const seen = new Set<string>();
    for (const { field, slot, route, name } of level.table.all) {
      const text = field.env && env[field.env];
      if (typeof text !== "string" || !text || seen.size === seen.add(name).size) continue;
      for (const input of inputsInLine(field.type, makeInput(text, "text", layer, field.env!, route)))
        addTo(slots, slot, input);
    }
    addUnder(level, slots);
  }
  return true;
}

/** Reads each field's environment variable. An empty one counts as unset. */
export function variables(): Feature {
  return { supply: supplyVariables };
}
