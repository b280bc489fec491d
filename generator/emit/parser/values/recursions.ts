// One function to read each recursive type, and one to write it, however often the type is used.
import type { ValueType } from "../../../model/model.ts";
import { ownReadingOf } from "../../../conversions/reading.ts";
import { ownWriterOf } from "../../../conversions/writing.ts";
import type { Module } from "../module.ts";
import { readingCode, expressionCode } from "./expression-code.ts";
import type { Names } from "./expression-code.ts";
import { functionName, stringLiteral } from "../syntax.ts";

type Role = "read" | "write";

export interface Recursions {
  /** Notes one use of a recursive type. The functions are made from one that is not secret, if there is one. */
  define(type: ValueType, names: Names, secret: boolean): void;
  /** The function's name. A type may be referred to before it is defined. */
  nameOf(name: string, role: Role): string;
  /** Declares each function that was referred to. */
  finish(): void;
}

function functionCode(name: string, role: Role, type: ValueType, names: Names): string {
  if (role === "write")
    return `function ${name}(): ${names.module.runtime("Writer")} {\nreturn ${expressionCode(names, ownWriterOf(type))};\n}`;
  const body = readingCode(names, { ...ownReadingOf(type), partial: true }, "option");
  return `function ${name}<Value>(option: ${names.module.generic("Option", "Value")}): Value | undefined {\nreturn ${names.module.call("recursive", "option", stringLiteral(type.recursion!), `() => ${body}`)};\n}`;
}

export function openRecursions(module: Module): Recursions {
  const definitions = new Map<string, [ValueType, Names]>();
  const hasPublicUse = new Set<string>();
  const declared = new Map<string, string>();
  const waiting: [type: string, role: Role, name: string][] = [];
  return {
    define(type, names, secret) {
      if (!(secret ? definitions : hasPublicUse).has(type.recursion!))
        definitions.set(type.recursion!, [type, names]);
      if (!secret) hasPublicUse.add(type.recursion!);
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
