import type { CodeRef, Field, ValueType } from "../../model/model.ts";
import { alternativesOf, isList, takesBoolean, typesIn, withoutNull } from "../../model/type-traits.ts";
import { codeIn, meets, wrongSignature } from "./code.ts";
import { ts } from "../compiler.cts";
import { reportUnmet, warnOfMisfits } from "./misfits.ts";
import { defaultOf } from "./defaults.ts";
import {
  NO_DOC,
  checkPlacement,
  hasTag,
  layered,
  listingOf,
  markUsed,
  mentions,
  tagOf,
  tagsOf,
  textOf,
} from "../comments/doc.ts";
import type { Doc, TagUse } from "../comments/doc.ts";
import { withPrompt } from "./hand-down.ts";
import { namesOf } from "./names.ts";
import type { Slot } from "./properties.ts";
import { isForeign, Unsupported, checkpoint, countField, locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { itemNode, unwrap } from "../types/syntax.ts";
import { withTypeDoc } from "../comments/gather.ts";
import { holdsSecret, isSecret } from "../comments/secrets.ts";
import { packageDefault } from "./package-defaults.ts";
import { mayBeUndefined, presentType, readType } from "../types/type.ts";

const WAYS_OUT =
  "leave it out with @ignore or Omit, read it from text with @parse, or make it optional and put @skipUnsupported beside @cli";

/** A list is named and completed as its items are, unless it says otherwise. */
function withItemDoc(reader: Reader, slot: Slot, doc: Doc, type: ValueType): Doc {
  const present = presentType(reader, slot.type);
  const item =
    isList(withoutNull(type)) &&
    (present.getNumberIndexType() ?? (present as ts.TypeReference).typeArguments?.[0]);
  if (!item) return doc;
  const { tags } = withTypeDoc(
    reader,
    NO_DOC,
    item,
    itemNode(unwrap(reader, slot.node).node),
    slot.declaration,
  );
  return layered(
    { text: "", tags: tags.filter(({ name }) => name === "placeholder" || name === "complete") },
    doc,
  );
}

function completerIn(reader: Reader, doc: Doc): CodeRef | undefined {
  const { checker } = reader;
  const tag = tagOf(doc, "complete");
  const code = tag && codeIn(reader, tag);
  const gives = (result: ts.Type): boolean =>
    checker.isArrayLikeType(result) || /Set|Generator|Iter/.test(result.getSymbol()?.name ?? "");
  if (!code || meets(reader, code, { takes: checker.getStringType(), gives })) return code?.ref;
  return wrongSignature(reader, tag, code, "a function (word: string) => string[]");
}

/** A field's examples as Markdown. A published type's are for its API, not for a command line. */
function examplesOf(doc: Doc): string[] {
  const own = tagsOf(doc, "example").filter(({ foreign, text }) => !foreign && text);
  return own.map(({ text }) => (/^\s*(```|~~~)/m.test(text) ? text : `~~~\n${text}\n~~~`));
}

function readField(reader: Reader, slot: Slot, gathered: Doc, path: string): Field {
  const { key, declaration } = slot;
  const site = declaration ?? reader.context.find(Boolean);
  const location = site && locationOf(reader, site);
  countField(reader, location);
  checkPlacement(reader, slot.doc, "field");
  if (/^\d+$/.test(key)) throw new Unsupported("a property named by a number has no command-line form");
  const written = defaultOf(reader, slot, gathered);
  const fixed = mentions(gathered, "default") && hasTag(gathered, "ignore");

  const used = new Set<TagUse>();
  const tags = gathered.tags.filter((tag) => slot.doc.tags.includes(tag) || tag.name === "count");
  const type =
    fixed && written?.kind === "code"
      ? ({ kind: "unknown" } as const)
      : readType(reader, {
          type: slot.type,
          node: slot.node,
          constraints: { tags, used },
          path,
          initialized: written?.kind === "initializer" && written.fresh,
        });
  const doc = withItemDoc(reader, slot, gathered, type);
  reportUnmet(reader, slot, doc, { tags, used });
  warnOfMisfits(reader, slot, doc, type);

  const given =
    written?.foreign && slot.optional
      ? packageDefault(reader, written, tagOf(doc, "default")?.text ?? "", type)
      : written;
  const parsed = typesIn(type).some(({ kind }) => kind === "custom");
  const secret =
    isSecret(reader, slot.declarations ?? (declaration ? [declaration] : [])) ||
    (parsed && holdsSecret(reader, slot.type));
  // The word after the flag is what the function is there for.
  const parsesWord =
    mentions(doc, "parse") &&
    takesBoolean(type, true) &&
    alternativesOf(type).some(({ kind }) => kind === "custom");
  const flag = (name: Parameters<typeof hasTag>[1]): true | undefined => hasTag(doc, name) || undefined;
  const showDefault = textOf(doc, "showDefault");
  const selfInitialized = !!slot.selfInitializing && given?.kind === "prose" && !!slot.initializer;
  const undefinable = !slot.optional && mayBeUndefined(slot.type);
  const emptyList = type.kind === "custom" && !slot.optional && reader.checker.isArrayType(slot.type);
  const present = withoutNull(type);
  const listing = listingOf(doc, location);
  const field: Field = {
    key,
    type,
    ...listing,
    details: [listing.details ?? [], ...examplesOf(doc)].flat().join("\n\n") || undefined,
    group: listing.group ?? (present.kind === "object" ? present.shape.group : undefined),
    optional: slot.optional || undefinable || selfInitialized || undefined,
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
    env: textOf(doc, "env"),
    complete: completerIn(reader, doc),
    fixed: fixed || undefined,
  };
  return withPrompt(reader, field, tagOf(doc, "prompt"));
}

/** Reads a slot as a field, or gives undefined if it is left out or its fault has been reported. */
export function readSlot(reader: Reader, slot: Slot, above: string, top: boolean): Field | undefined {
  const { key, declaration, optional, doc } = slot;
  const leaveOut = (): undefined => {
    for (const node of slot.declarations ?? [declaration!]) reader.leftOut.add(node);
    markUsed(doc.tags);
    return undefined;
  };
  // A function's `@param` has found its parameter.
  markUsed(
    doc.tags.filter(
      ({ name, node }) => name === "param" && !ts.isPropertySignature(node) && node !== declaration,
    ),
  );
  if (hasTag(doc, "ignore") && (optional || !hasTag(doc, "default"))) return leaveOut();
  if (optional && presentType(reader, slot.type).flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined))
    return leaveOut();
  const path = above ? `${above}.${key}` : key;
  const forget = checkpoint(reader);
  reader.context.unshift(slot.node ?? declaration);
  try {
    const gathered = withTypeDoc(reader, doc, slot.type, slot.node, declaration);
    if (optional && hasTag(gathered, "ignore")) return leaveOut();
    return readField(reader, slot, gathered, path);
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    if (
      reader.skipUnsupported &&
      (optional || ((slot.selfInitializing || slot.ofClass) && slot.initializer))
    ) {
      forget();
      reader.unsupported.push(`${path}: ${cause.message}`);
      return leaveOut();
    }
    cause.path.unshift(key);
    const editable = !!declaration && !isForeign(reader, declaration);
    if (!top && (!editable || reader.skipUnsupported)) throw cause;
    const site = editable
      ? declaration
      : (reader.context.find((node) => node && !isForeign(reader, node)) ?? declaration);
    const hint = cause.hint ? `${cause.hint}; or ${WAYS_OUT}` : WAYS_OUT;
    return report(
      reader,
      site && locationOf(reader, site),
      `'${cause.path.join(".")}' cannot be an option: ${cause.message}`,
      hint,
    );
  } finally {
    reader.context.shift();
  }
}
