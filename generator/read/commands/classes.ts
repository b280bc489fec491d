import type { Location } from "../../model/model.ts";
import { readBody } from "./commands.ts";
import type { Body } from "./commands.ts";
import { ts } from "../compiler.cts";
import { readCallable, tagged } from "./functions.ts";
import { hasTag } from "../comments/doc.ts";
import { outlineOf } from "../types/objects.ts";
import type { Slot } from "../fields/properties.ts";
import { report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { isCallable } from "../types/type.ts";

function needsArguments(reader: Reader, signatures: readonly ts.Signature[]): boolean {
  const isNeeded = (parameter: ts.ParameterDeclaration): boolean =>
    !parameter.dotDotDotToken && !reader.checker.isOptionalParameter(parameter);
  return signatures.every(({ declaration }) =>
    (declaration as ts.SignatureDeclaration | undefined)?.parameters.some(isNeeded),
  );
}

/** Methods, accessors and constants belong to the class, not to its command line. */
function isOption({ type, declaration, initializer, node }: Slot): boolean {
  const constant =
    !!declaration &&
    !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) &&
    !!initializer &&
    !node &&
    !!(type.flags & ts.TypeFlags.Unit);
  return !isCallable(type) && !constant && !(declaration && ts.isAccessor(declaration));
}

export function readClass(
  reader: Reader,
  node: ts.ClassDeclaration,
  symbol: ts.Symbol,
  location: Location,
): Body {
  const { checker } = reader;
  const constructors = checker.getTypeOfSymbol(symbol).getConstructSignatures();
  const closed = constructors.some(
    ({ declaration }) =>
      declaration &&
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier,
  );
  if (
    closed ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract ||
    needsArguments(reader, constructors)
  ) {
    report(
      reader,
      location,
      "the parser cannot make an instance of this class",
      "it needs a public constructor that takes no arguments, and cannot be abstract",
    );
  }
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const outline = outlineOf(reader, { type, node: undefined });
  // The instance keeps what its constructor gave a field that is left out.
  const slots = outline.slots.filter(isOption).map((slot) => ({ ...slot, selfInitializing: true }));
  const omitted: string[] = [];
  const body = readBody(reader, { ...outline, slots }, { path: "", omitted });
  const others = outline.slots.filter((slot) => !isOption(slot));
  const shape = {
    ...body.shape,
    skipped: [...(body.shape.skipped ?? []), ...omitted, ...others.map(({ key }) => key)],
  };

  const methods = others.filter((slot) => hasTag(slot.doc, "command") && isCallable(slot.type));
  const commands = tagged(
    methods.flatMap(({ key }) => readCallable(reader, type.getProperty(key)!, []) ?? []),
  );
  const run = others.find((slot) => slot.key === "run" && isCallable(slot.type) && !methods.includes(slot));
  if (run && needsArguments(reader, run.type.getCallSignatures()))
    report(
      reader,
      location,
      "run() is called with no arguments, but needs some",
      "make them fields, or tag it @command",
    );
  const call = run && { path: ["run"], arguments: [] };
  if (commands.length === 0) return { ...body, shape, call };
  if (body.subcommands)
    report(reader, location, "this class has both @command methods and a @subcommand field", "keep one kind");
  return {
    shape,
    call,
    subcommands: {
      key: type.getProperty("command") ? "$command" : "command",
      commands,
      optional: !!run || undefined,
    },
  };
}
