// Reads the tags that check an object as a whole: rules between its fields, and `@validate`.
import type { CodeRef, Field, Rule } from "../../../model/model.ts";
import { rulesWrittenOn } from "../../../model/rules.ts";
import { codeIn } from "../../code/lookup.ts";
import { fitsSignature, reportSignature } from "../../code/signatures.ts";
import type { TagUse } from "../../comments/comment.ts";
import { isNamed } from "../../comments/origins.ts";
import { wordsIn } from "../../comments/syntax/inline.ts";
import { takeTags } from "../../comments/take.ts";
import { ts } from "../../compiler.cts";
import type { Property } from "../../fields/properties.ts";
import type { Reader } from "../../reader.ts";
import type { DeclaredObject } from "./objects.ts";

/** The fields that a rule names. A link may give the type too, as `{@link Sync.quiet}` must on a type alias. */
function fieldsNamedBy(tag: TagUse): string[] {
  const owner = ts.findAncestor(tag.node, isNamed)?.name?.text;
  return wordsIn(tag).map((word) => {
    const [, first, rest] = /^([^.#]+)[.#](.+)$/.exec(word) ?? [];
    return rest && first === owner && tag.text.includes("{@link") ? rest : word;
  });
}

/** The rules that are written on a field or a parameter, such as `@requires other`. */
export function rulesOnField(reader: Reader, { key, doc }: Property, keys?: ReadonlySet<string>): Rule[] {
  // In an installed package, `@requires` may be JSDoc's, which names a module.
  const namesFields = (tag: TagUse): boolean =>
    !tag.foreign || !keys || fieldsNamedBy(tag).every((name) => keys.has(name));
  return rulesWrittenOn("field").flatMap((kind) =>
    takeTags(reader, doc, kind)
      .filter(namesFields)
      .map((tag) => ({ kind, fields: [key, ...fieldsNamedBy(tag)], location: tag.location })),
  );
}

/** A base's rule holds for those of its fields that `Pick` or `Omit` has left. Undefined if too few are left. */
function fieldsLeftOf(tag: TagUse, keys: ReadonlySet<string>): string[] | undefined {
  const { members } = tag.node as Partial<ts.InterfaceDeclaration>;
  const isRemoved = (name: string): boolean =>
    !keys.has(name) && !!members?.some((member) => member.name?.getText() === name);
  const named = fieldsNamedBy(tag);
  const left = named.filter((name) => !isRemoved(name));
  return left.length < 2 && left.length < named.length ? undefined : left;
}

export function rulesOf(
  reader: Reader,
  { comments, properties }: DeclaredObject,
  fields: readonly Field[],
): Rule[] {
  const keys = new Set(fields.map(({ key }) => key));
  const onObject = comments.flatMap((doc) =>
    rulesWrittenOn("object").flatMap((kind) =>
      takeTags(reader, doc, kind).flatMap((tag) => {
        const names = doc === comments.at(-1) ? fieldsNamedBy(tag) : fieldsLeftOf(tag, keys);
        // In a package, a rule that names something else is only text.
        const fits = !tag.foreign || names?.every((name) => keys.has(name.split(".")[0]!));
        return names && fits ? { kind, fields: names, location: tag.location } : [];
      }),
    ),
  );
  const onFields = properties.flatMap((property) =>
    keys.has(property.key) ? rulesOnField(reader, property, keys) : [],
  );
  return [...onObject, ...onFields];
}

export function validatorsOf(reader: Reader, { comments, type }: DeclaredObject): CodeRef[] {
  return comments.flatMap((doc) =>
    takeTags(reader, doc, "validate").flatMap((tag) => {
      const code = codeIn(reader, tag);
      if (!code || fitsSignature(reader, code, "validate", type)) return code?.ref ?? [];
      // A base's validator is dropped if `Pick` or `Omit` has removed fields that it needs.
      const base = reader.checker.getTypeAtLocation(tag.node);
      if (doc !== comments.at(-1) && fitsSignature(reader, code, "validate", base)) return [];
      return reportSignature(reader, tag, code, type) ?? [];
    }),
  );
}
