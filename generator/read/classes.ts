import type { Location } from "../model/model.ts";
import { readBody } from "./commands.ts";
import type { Body } from "./commands.ts";
import { ts } from "./compiler.cts";
import { readCallable, tagged } from "./functions.ts";
import { hasTag } from "./notes.ts";
import { outlineOf } from "./objects.ts";
import type { Slot } from "./properties.ts";
import { report } from "./reading.ts";
import type { Reading } from "./reading.ts";
import { isCallable } from "./types.ts";

function needsArguments(reading: Reading, signatures: readonly ts.Signature[]): boolean {
  const isNeeded = (parameter: ts.ParameterDeclaration): boolean =>
    !parameter.dotDotDotToken && !reading.checker.isOptionalParameter(parameter);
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
  reading: Reading,
  node: ts.ClassDeclaration,
  symbol: ts.Symbol,
  location: Location,
): Body {
  const { checker } = reading;
  const constructors = checker.getTypeOfSymbol(symbol).getConstructSignatures();
  const closed = constructors.some(
    ({ declaration }) =>
      declaration &&
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier,
  );
  if (
    closed ||
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract ||
    needsArguments(reading, constructors)
  ) {
    report(
      reading,
      location,
      "the parser cannot make an instance of this class",
      "it needs a public constructor that takes no arguments, and cannot be abstract",
    );
  }
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const outline = outlineOf(reading, { type, node: undefined });
  // The instance keeps what its constructor gave a field that is left out.
  const slots = outline.slots.filter(isOption).map((slot) => ({ ...slot, selfInitializing: true }));
  const omitted: string[] = [];
  const body = readBody(reading, { ...outline, slots }, { path: "", omitted });
  const others = outline.slots.filter((slot) => !isOption(slot));
  const shape = {
    ...body.shape,
    skipped: [...(body.shape.skipped ?? []), ...omitted, ...others.map(({ key }) => key)],
  };

  const methods = others.filter((slot) => hasTag(slot.notes, "command") && isCallable(slot.type));
  const commands = tagged(
    methods.flatMap(({ key }) => readCallable(reading, type.getProperty(key)!, []) ?? []),
  );
  const run = others.find((slot) => slot.key === "run" && isCallable(slot.type) && !methods.includes(slot));
  if (run && needsArguments(reading, run.type.getCallSignatures()))
    report(
      reading,
      location,
      "run() is called with no arguments, but needs some",
      "make them fields, or tag it @command",
    );
  const call = run && { path: ["run"], arguments: [] };
  if (commands.length === 0) return { ...body, shape, call };
  if (body.subcommands)
    report(
      reading,
      location,
      "this class has both @command methods and a @subcommand field",
      "keep one kind",
    );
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
