// Reads a class as a command or as a whole program, with the methods that run it.
import type { CodeRef, Location } from "../../model/model.ts";
import { commandPath } from "../../model/omission.ts";
import { exportOf } from "../code/modules.ts";
import { needsMoreArguments } from "../code/signatures.ts";
import { hasTag, takeSwitch } from "../comments/take.ts";
import type { ts } from "../compiler.cts";
import { isPublic } from "../fields/properties.ts";
import type { Property } from "../fields/properties.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enterCommand } from "../types/limits.ts";
import { asInstance, constructionOf } from "../types/objects/classes.ts";
import { classChainOf, sealingCallIn } from "../types/objects/initializers.ts";
import { assertPlain, declaredObjectOf, objectOrInstanceOf } from "../types/objects/objects.ts";
import type { DeclaredObject, ShapeOptions } from "../types/objects/objects.ts";
import { classOf, isCallable } from "../types/questions.ts";
import type { TypeUse } from "../types/type.ts";
import { Unsupported } from "../unsupported.ts";
import { readCallable, withDiscriminants } from "./functions.ts";
import { readBody } from "./head-and-body.ts";
import type { Body } from "./head-and-body.ts";

export function hasRun({ checker }: Reader, type: ts.Type): boolean {
  const run = classOf(type) && type.getProperty("run");
  return !!run && isPublic(run) && isCallable(checker.getTypeOfSymbol(run));
}

/** Whether the instance has a `run()`. Reports one that needs more than the program's value and the context. */
function runs(reader: Reader, members: readonly Property[]): true | undefined {
  const run = members.find(({ key, type }) => key === "run" && isCallable(type));
  if (run?.type.getCallSignatures().every((signature) => needsMoreArguments(reader, signature, 2)))
    report(
      reader,
      "run-needs-arguments",
      run.declaration && locationOf(reader, run.declaration),
      "run() is called with only the program's value and the context, but needs more",
      "make the others fields",
    );
  return run && true;
}

function commandMethodsOf(reader: Reader, { members = [] }: DeclaredObject): Property[] {
  return members.filter(({ doc, type }) => isCallable(type) && takeSwitch(reader, doc, "command"));
}

/** Reads one object or class as a command. */
export function readObjectCommand(
  outer: Reader,
  use: Pick<TypeUse, "type" | "written">,
  location: Location | undefined,
  options: ShapeOptions,
  ref?: CodeRef,
): Body {
  const { type } = use;
  const reader = enterCommand(outer, type, location);
  const check = (reason: string | undefined): void => {
    if (reason && hasRun(reader, type)) assertPlain(reader, type, reason);
  };
  const object = objectOrInstanceOf(reader, use, check, ref);
  for (const { declaration } of commandMethodsOf(reader, object))
    report(
      reader,
      "misplaced-subcommand",
      declaration && locationOf(reader, declaration),
      "a method is a @command only in the class that has @cli",
      object.properties.some(({ doc }) => hasTag(doc, "subcommand"))
        ? "make it one of the commands of this class's @subcommand field"
        : "give this class a @subcommand field instead",
    );
  return { ...readBody(reader, object, options), runs: runs(reader, object.members ?? []) };
}

/** Reads a class in an object of commands, if it has a `run()`. `ref` says how the parser imports it, through that object. */
export function readClassInGroup(
  reader: Reader,
  constructor: ts.Type,
  ref: CodeRef,
  location: Location | undefined,
): Body | undefined {
  const type = constructor.getConstructSignatures()[0]!.getReturnType();
  if (!hasRun(reader, type)) return undefined;
  try {
    const options = { path: commandPath(ref.members) };
    return readObjectCommand(reader, { type, written: undefined }, location, options, ref);
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    return report(reader, cause.code, location, cause.message, cause.hint);
  }
}

/** Reads the class that has `@cli`, whose methods may be commands. */
export function readClass(
  reader: Reader,
  node: ts.ClassDeclaration,
  symbol: ts.Symbol,
  location: Location,
): Body {
  const { obstacle, call: constructorCall } = constructionOf(reader, node);
  if (obstacle)
    report(
      reader,
      "class-not-constructible",
      location,
      "the parser cannot make an instance of this class",
      "it needs a public constructor that takes only its public fields, and cannot be abstract",
    );
  const type = reader.checker.getDeclaredTypeOfSymbol(symbol);
  const instanceOf = exportOf(reader, symbol, node.getSourceFile())!;
  const object = asInstance(
    reader,
    declaredObjectOf(reader, { type, written: undefined }),
    { ref: instanceOf, call: constructorCall },
    true,
  );
  const body = readBody(enterCommand(reader, type, location), object, { path: commandPath() });

  const methods = commandMethodsOf(reader, object);
  const commands = withDiscriminants(
    methods.flatMap(({ key }) => readCallable(reader, type.getProperty(key)!, []) ?? []),
  );
  const running = runs(
    reader,
    object.members!.filter(({ doc }) => !hasTag(doc, "command")),
  );
  if (commands.length === 0) return { ...body, runs: running };
  const sealing = sealingCallIn(classChainOf(reader, type))?.getText();
  if (sealing)
    report(
      reader,
      "class-not-constructible",
      location,
      `after ${sealing}, the parser cannot store the chosen @command in the instance`,
      "remove that call, and make the fields readonly",
    );
  if (body.subcommands)
    report(
      reader,
      "duplicate-subcommand",
      location,
      "this class has both @command methods and a @subcommand field",
      "keep one kind",
    );
  return {
    shape: body.shape,
    runs: running,
    subcommands: { key: type.getProperty("command") ? "$command" : "command", commands, optional: running },
  };
}
