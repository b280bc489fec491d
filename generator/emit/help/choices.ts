// What the comments on an enum's or a literal union's members say of an option's choices.
import { printable } from "../../../runtime/index.ts";
import type { ChoiceDescription } from "../../model/model.ts";
import type { Option } from "../../model/plan.ts";
import { showData } from "../../model/show-data.ts";
import { typesIn } from "../../model/types/type-traits.ts";
import { parseProse } from "./prose.ts";
import type { ProseBlock, ProseSpan } from "./prose.ts";
import { typedChoices } from "./value-words.ts";

/** The descriptions of the choices that can be typed after an option's flag, in written order. */
export function describedChoices({ field, takes }: Option): ChoiceDescription[] {
  const descriptions = typesIn(field.type).flatMap(
    (type) => ("descriptions" in type && type.descriptions) || [],
  );
  const words = takes.json || descriptions.length === 0 ? [] : typedChoices(field.type);
  return words.flatMap((word) => descriptions.find((one) => one.word === word) ?? []);
}

/** A list with one item for each described choice. Under `@flagValues`, an item is headed by its flag. */
export function choiceList(option: Option): ProseBlock[] {
  const items = describedChoices(option).map(({ word, summary, details }) => {
    const flag = option.choiceFlags.find(([, choice]) => choice === word)?.[0];
    const blocks = [...parseProse(summary), ...parseProse(details)];
    const [first, ...rest] = blocks;
    const head: ProseSpan[] = [
      { kind: "code", text: printable(flag ?? showData(word)) },
      { kind: "text", text: ": " },
    ];
    const joins = first?.kind === "paragraph";
    const opening: ProseBlock = { kind: "paragraph", spans: joins ? [...head, ...first.spans] : head };
    return { marker: "-", blocks: [opening, ...(joins ? rest : blocks)] };
  });
  return items.length > 0 ? [{ kind: "list", items }] : [];
}
