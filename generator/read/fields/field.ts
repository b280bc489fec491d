import type { CodeRef, Field, ValueType } from "../../model/model.ts";
import type { FieldPath } from "../../model/omission.ts";
import {
  alternativesOf,
  isList,
  isRecord,
  takesBoolean,
  typesIn,
  withoutNull,
} from "../../model/type-traits.ts";
import {
  NO_DOC,
  checkPlacement,
  hasTag,
  markUsed,
  mergeDocs,
  takeListing,
  takeSwitch,
  takeTag,
  takeTags,
  takeText,
} from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import { withTypeDoc } from "../comments/gather.ts";
import { holdsSecret, isSecret } from "../comments/secrets.ts";
import { ts } from "../compiler.cts";
import { attempt, keep, keepFindings, omit } from "../findings.ts";
import { enterField, isForeign, locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { countField } from "../types/limits.ts";
import { hasNoValue, mayBeUndefined, presentType } from "../types/questions.ts";
import { itemNode, unwrap } from "../types/syntax.ts";
import { readType } from "../types/type.ts";
import { Unsupported } from "../unsupported.ts";
import { codeIn, meets, wrongSignature } from "./code.ts";
import { defaultOf } from "./defaults.ts";
import { withPrompt } from "./hand-down.ts";
import { reportUnmet, warnOfMisfits } from "./misfits.ts";
import { namesOf } from "./names.ts";
import { packageDefault } from "./package-defaults.ts";
import type { Property } from "./properties.ts";

const WAYS_OUT =
  "leave it out with @ignore or Omit, read it from text with @parse, or make it optional and put @skipUnsupported beside @cli";

/** A list is named and completed as its items are, unless it says otherwise. */
function withItemDoc(reader: Reader, property: Property, doc: Doc, type: ValueType): Doc {
  const present = presentType(reader, property.type);
  const item =
    isList(withoutNull(type)) &&
    (present.getNumberIndexType() ?? (present as ts.TypeReference).typeArguments?.[0]);
  if (!item) return doc;
  const { tags } = withTypeDoc(
    reader,
    NO_DOC,
    item,
    itemNode(unwrap(reader, property.node).node),
    property.declaration,
  );
  return mergeDocs(
    reader,
    { text: "", tags: tags.filter(({ name }) => name === "placeholder" || name === "complete") },
    doc,
  );
}

function completerIn(reader: Reader, doc: Doc): CodeRef | undefined {
  const { checker } = reader;
  const tag = takeTag(reader, doc, "complete");
  const code = tag && codeIn(reader, tag);
  const gives = (result: ts.Type): boolean =>
    checker.isArrayLikeType(result) || /Set|Generator|Iter/.test(result.getSymbol()?.name ?? "");
  if (!code || meets(reader, code, { takes: checker.getStringType(), gives })) return code?.ref;
  return wrongSignature(reader, tag, code, "a function (word: string) => string[]");
}

/** A field's examples as Markdown. A published type's are for its API, not for a command line. */
function examplesOf(reader: Reader, doc: Doc): string[] {
  const own = takeTags(reader, doc, "example").filter(({ foreign, text }) => !foreign && text);
  return own.map(({ text }) => (/^\s*(```|~~~)/m.test(text) ? text : `~~~\n${text}\n~~~`));
}

function readField(reader: Reader, property: Property, gathered: Doc, path: FieldPath): Field {
  const { key, declaration } = property;
  const site = declaration ?? reader.enclosingFields.find(Boolean);
  const location = site && locationOf(reader, site);
  countField(reader, location);
  checkPlacement(reader, property.doc, "field");
  if (/^\d+$/.test(key))
    throw new Unsupported("unsupported-type", "a property named by a number has no command-line form");
  const written = defaultOf(reader, property, gathered);
  const fixed = hasTag(gathered, "default") && takeSwitch(reader, gathered, "ignore");

  const used = new Set<TagUse>();
  const tags = gathered.tags.filter((tag) => property.doc.tags.includes(tag) || tag.name === "count");
  const type =
    fixed && written?.kind === "code"
      ? ({ kind: "unknown" } as const)
      : readType(reader, {
          type: property.type,
          node: property.node,
          constraints: { tags, used },
          path,
          initialized: written?.kind === "initializer" && written.fresh,
        });
  const doc = withItemDoc(reader, property, gathered, type);
  reportUnmet(reader, property, doc, { tags, used });
  warnOfMisfits(reader, property, doc, type);

  const given =
    written?.foreign && property.optional
      ? packageDefault(reader, written, takeTag(reader, doc, "default")?.text ?? "", type)
      : written;
  const parsed = typesIn(type).some(({ kind }) => kind === "custom");
  const secret =
    isSecret(reader, property.declarations ?? (declaration ? [declaration] : [])) ||
    (parsed && holdsSecret(reader, property.type));
  // The word after the flag is what the function is there for.
  const parsesWord =
    hasTag(doc, "parse") &&
    takesBoolean(type, true) &&
    alternativesOf(type).some(({ kind }) => kind === "custom");
  const flag = (name: Parameters<typeof takeSwitch>[2]): true | undefined =>
    takeSwitch(reader, doc, name) || undefined;
  const showDefault = takeText(reader, doc, "showDefault");
  const selfInitialized = !!property.selfInitializing && given?.kind === "prose" && !!property.initializer;
  const undefinable = !property.optional && mayBeUndefined(property.type);
  const emptyList = type.kind === "custom" && !property.optional && reader.checker.isArrayType(property.type);
  const present = withoutNull(type);
  const held = isList(present) || isRecord(present) ? withoutNull(present.item) : present;
  const listing = takeListing(reader, doc, location);
  const field: Field = {
    key,
    type,
    ...listing,
    details: [listing.details ?? [], ...examplesOf(reader, doc)].flat().join("\n\n") || undefined,
    group: listing.group ?? (held.kind === "object" ? held.shape.group : undefined),
    optional: property.optional || undefinable || selfInitialized || undefined,
    keepsKey: (undefinable && !selfInitialized) || undefined,
    default: given ?? (emptyList ? { kind: "literal", value: [] } : undefined),
    showDefault: showDefault === "false" ? false : showDefault === "true" ? undefined : showDefault,
    ...namesOf(reader, key, doc),
    positional: flag("positional"),
    passthrough: flag("passthrough"),
    flatten: flag("flatten"),
    noNegate: flag("noNegate"),
    takesValue: flag("takesValue") ?? (parsesWord || undefined),
    required: flag("required"),
    json: flag("json"),
    flagValues: flag("flagValues"),
    variadic: flag("variadic"),
    allowDash: flag("allowDash"),
    unknown: flag("unknown"),
    secret: flag("secret") ?? (secret || undefined),
    env: takeText(reader, doc, "env"),
    complete: completerIn(reader, doc),
    fixed: fixed || undefined,
  };
  return withPrompt(reader, field, takeTag(reader, doc, "prompt"));
}

/** Reads a property as a field, or gives undefined if it is left out or its fault has been reported. */
export function readProperty(
  reader: Reader,
  property: Property,
  above: FieldPath,
  top: boolean,
): Field | undefined {
  const { key, declaration, optional, doc } = property;
  const leaveOut = (): undefined => {
    for (const node of property.declarations ?? [declaration!]) reader.findings.leftOut.add(node);
    markUsed(reader, doc.tags);
    return undefined;
  };
  // A function's `@param` has found its parameter.
  markUsed(
    reader,
    doc.tags.filter(
      ({ name, node }) => name === "param" && !ts.isPropertySignature(node) && node !== declaration,
    ),
  );
  if (takeSwitch(reader, doc, "ignore") && (optional || !takeSwitch(reader, doc, "default")))
    return leaveOut();
  if (optional && hasNoValue(reader, property.type)) return leaveOut();
  const path = { ...above, keys: [...above.keys, key] };
  const result = attempt(enterField(reader, property.node ?? declaration), (reader) => {
    const gathered = withTypeDoc(reader, doc, property.type, property.node, declaration);
    return optional && takeSwitch(reader, gathered, "ignore")
      ? undefined
      : readField(reader, property, gathered, path);
  });
  const { failure } = result;
  if (!failure) return keep(reader, result) ?? leaveOut();
  const { skipUnsupported } = reader.settings;
  if (
    skipUnsupported &&
    (optional || ((property.selfInitializing || property.ofClass) && property.initializer))
  ) {
    omit(reader, path, failure);
    // The note on what was skipped explains why these tags have no effect.
    markUsed(reader, result.findings.usedTags);
    return leaveOut();
  }
  keepFindings(reader, result.findings);
  failure.path.unshift(key);
  const editable = !!declaration && !isForeign(reader, declaration);
  if (!top && (!editable || skipUnsupported)) throw failure;
  const site = editable
    ? declaration
    : ([property.node, ...reader.enclosingFields].find((node) => node && !isForeign(reader, node)) ??
      declaration);
  return report(
    reader,
    failure.code,
    site && locationOf(reader, site),
    `'${failure.path.join(".")}' cannot be an option: ${failure.message}`,
    failure.hint ? `${failure.hint}; or ${WAYS_OUT}` : WAYS_OUT,
  );
}
