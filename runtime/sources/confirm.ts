// For `@confirm`: a boolean that must be true, by its flag or by an answer on a terminal.
import { report } from "../base/problems.ts";
import { joinPath, partsWithin } from "../base/state.ts";
import type { Option, Parse, Question } from "../base/state.ts";
import { labelOf, withoutPasswords } from "../base/wording.ts";
import { pathsAround } from "../read/inputs.ts";
import { hasSource } from "../read/invalid.ts";
import { dataOf } from "../write/writers.ts";

/** Nothing needs confirming until the rest of the input is valid. */
function unconfirmed({ problems, root }: Parse): Option[] {
  return problems.length > 0
    ? []
    : partsWithin(root).filter(({ confirm, value }) => confirm && value !== true);
}

export function requireConfirmations(parse: Parse): void {
  for (const option of unconfirmed(parse))
    report(
      { ...option, parse },
      "missing-required",
      () => `missing required option ${labelOf(option)} to confirm`,
    );
}

/** An option's question, with the value of the nearest field of that name in place of each `{name}`. */
function filledQuestion({ confirm, path }: Option, { root }: Parse): string {
  const options = new Map(partsWithin(root).map((option) => [option.path, option]));
  const owners = pathsAround(path).reverse();
  return confirm!.replace(/\{([^\s{}]+)\}/g, (_, name: string) => {
    const { writer, value } = owners.map((owner) => options.get(joinPath(owner, name))).find(Boolean) ?? {};
    return withoutPasswords([dataOf(writer, value) ?? []].flat().join(", "));
  });
}

/** The next confirmation to ask for. With `--no-yes`, the user has answered already. */
export function nextConfirmation(parse: Parse): Question | undefined {
  const [option] = unconfirmed(parse);
  if (!option || hasSource(option)) return undefined;
  return { text: filledQuestion(option, parse), answer: "boolean", option: { ...option, value: false } };
}

export function declined(): Error {
  return Object.assign(new Error("not confirmed"), { exitCode: 1 });
}
