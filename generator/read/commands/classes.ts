// Reads a class as a command or as a whole program, with the methods that run it.
import type { CodeRef, Location } from "../../model/model.ts";
import { commandPath } from "../../model/omission.ts";
import { hasTag, takeSwitch } from "../comments/doc.ts";
import type { ts } from "../compiler.cts";
import { exportOf } from "../fields/code.ts";
import { isPublic } from "../fields/properties.ts";
import type { Property } from "../fields/properties.ts";
import { locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { enterCommand } from "../types/limits.ts";
import { asInstance, classOf, constructorObstacle, needsArguments } from "../types/objects/classes.ts";
import { assertPlain, declaredObjectOf, objectOrInstanceOf } from "../types/objects/objects.ts";
import type { DeclaredObject, ShapeOptions } from "../types/objects/objects.ts";
import { isCallable } from "../types/questions.ts";
import type { TypeUse } from "../types/type.ts";
import { Unsupported } from "../unsupported.ts";
import { readBody } from "./commands.ts";
import type { Body } from "./commands.ts";
import { readCallable, tagged } from "./functions.ts";
import { orWarnings } from "./leniency.ts";

export function hasRun({ checker }: Reader, type: ts.Type): boolean {
  const run = classOf(type) && type.getProperty("run");
  return !!run && isPublic(run) && isCallable(checker.getTypeOfSymbol(run));
}

/** Whether the instance has a `run()`, which must make do with the arguments that it is `given`. */
function runs(reader: Reader, members: readonly Property[], given: number): true | undefined {
  const run = members.find(({ key, type }) => key === "run" && isCallable(type));
  if (run && needsArguments(reader, run.type.getCallSignatures(), given))
    report(
      reader,
      "run-needs-arguments",
      run.declaration && locationOf(reader, run.declaration),
      `run() is called with ${given ? "only the program's value" : "no arguments"}, but needs more`,
      given ? "make them fields" : "make them fields, or tag it @command",
    );
  return run && true;
}

function commandMethodsOf(reader: Reader, { members = [] }: DeclaredObject): Property[] {
  return members.filter(({ doc, type }) => isCallable(type) && takeSwitch(reader, doc, "command"));
}

/** Reads one object or class as a command. Its `run()` is `given` the root's value, unless it is the root. */
export function readObjectCommand(
  outer: Reader,
  use: Pick<TypeUse, "type" | "node">,
  location: Location | undefined,
  options: ShapeOptions,
  given = 0,
  held?: CodeRef,
): Body {
  const { type } = use;
  const reader = enterCommand(outer, type, location);
  const check = (reason: string | undefined): void => {
    if (reason && hasRun(reader, type)) assertPlain(reader, type, reason);
  };
  const object = objectOrInstanceOf(reader, use, check, held);
  for (const { declaration } of commandMethodsOf(reader, object))
    report(
      reader,
      "misplaced-subcommand",
      declaration && locationOf(reader, declaration),
      "a method is a @command only in the class that has @cli",
      "give this class a @subcommand field instead",
    );
  return { ...readBody(reader, object, options), runs: runs(reader, object.members ?? [], given) };
}

/** Reads a class in an object of commands, if it has a `run()`. `held` leads to it from that object. */
export function readHeldClass(
  reader: Reader,
  constructor: ts.Type,
  held: CodeRef,
  location: Location | undefined,
): Body | undefined {
  const type = constructor.getConstructSignatures()[0]!.getReturnType();
  if (!hasRun(reader, type)) return undefined;
  return orWarnings(reader, (reader) => {
    try {
      const options = { path: commandPath(held.members) };
      return readObjectCommand(reader, { type, node: undefined }, location, options, 1, held);
    } catch (cause) {
      if (!(cause instanceof Unsupported)) throw cause;
      return report(reader, cause.code, location, cause.message, cause.hint);
    }
  });
}

/** Reads the class that has `@cli`, whose methods may be commands. */
export function readClass(
  reader: Reader,
  node: ts.ClassDeclaration,
  symbol: ts.Symbol,
  location: Location,
): Body {
  if (constructorObstacle(reader, node))
    report(
      reader,
      "class-not-constructible",
      location,
      "the parser cannot make an instance of this class",
      "it needs a public constructor that takes no arguments, and cannot be abstract",
    );
  const type = reader.checker.getDeclaredTypeOfSymbol(symbol);
  const instanceOf = exportOf(reader, symbol, node.getSourceFile())!;
  const object = asInstance(reader, declaredObjectOf(reader, { type, node: undefined }), instanceOf, true);
  const body = readBody(enterCommand(reader, type, location), object, { path: commandPath() });

  const methods = commandMethodsOf(reader, object);
  const commands = tagged(
    methods.flatMap(({ key }) => readCallable(reader, type.getProperty(key)!, []) ?? []),
  );
  const running = runs(
    reader,
    object.members!.filter(({ doc }) => !hasTag(doc, "command")),
    0,
  );
  const call = running && { path: ["run"], arguments: [] };
  if (commands.length === 0) return { ...body, call, runs: running };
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
    call,
    runs: running,
    subcommands: { key: type.getProperty("command") ? "$command" : "command", commands, optional: running },
  };
}
