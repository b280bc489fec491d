// One function to read each recursive type, and one to write it, however often the type is used.
import type { ValueType } from "../../model/model.ts";
import { ownReadingOf } from "../../compile/reading.ts";
import { ownWriterOf } from "../../compile/writing.ts";
import type { Module } from "./module.ts";
import { readingCode, expressionCode } from "./expression-code.ts";
import type { Names } from "./expression-code.ts";
import { functionName, stringLiteral } from "./syntax.ts";

type Role = "read" | "write";

export interface Recursions {
  /** A use that is secret makes all its fields so, and stands for the type only if no other use does. */
  define(type: ValueType, names: Names, secret: boolean): void;
  /** The function's name. A type may be referred to before it is defined. */
  nameOf(name: string, role: Role): string;
  /** Declares each function that was referred to. */
  finish(): void;
}

function functionCode(name: string, role: Role, type: ValueType, names: Names): string {
  if (role === "write")
    return `function ${name}(): cli.Writer {\nreturn ${expressionCode(names, ownWriterOf(type))};\n}`;
  const body = readingCode(names, { ...ownReadingOf(type), partial: true }, "slot");
  return `function ${name}<Value>(slot: cli.Slot<Value>): Value | undefined {\nreturn cli.recursive(slot, ${stringLiteral(type.recursion!)}, () => ${body});\n}`;
}

export function openRecursions(module: Module): Recursions {
  const definitions = new Map<string, [ValueType, Names]>();
  const open = new Set<string>();
  const declared = new Map<string, string>();
  const waiting: [type: string, role: Role, name: string][] = [];
  return {
    define(type, names, secret) {
      if (!(secret ? definitions : open).has(type.recursion!))
        definitions.set(type.recursion!, [type, names]);
      if (!secret) open.add(type.recursion!);
    },
    nameOf(type, role) {
      const key = `${role} ${type}`;
      if (!declared.has(key)) {
        declared.set(
          key,
          module.declare(
            role === "read" ? functionName("read recursive", type) : functionName(type, "writer"),
          ),
        );
        waiting.push([type, role, declared.get(key)!]);
      }
      return declared.get(key)!;
    },
    finish() {
      while (waiting.length > 0) {
        const next = waiting.findIndex(([type]) => definitions.has(type));
        const [type, role, name] = waiting.splice(next, 1)[0]!;
        module.addFunction(() => functionCode(name, role, ...definitions.get(type)!));
      }
    },
  };
}
