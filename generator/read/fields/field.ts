// Reads a property or a parameter as a field.
import type { Field, ValueType } from "../../model/model.ts";
import type { FieldPath } from "../../model/omission.ts";
import { TAGS, TAG_NAMES } from "../../model/tags/index.ts";
import { isList, isRecord, takesBoolean, unionMembersOf } from "../../model/types/type-traits.ts";
import { takeCompleter } from "../code/completer.ts";
import { NO_DOC } from "../comments/comment.ts";
import type { Doc } from "../comments/comment.ts";
import { mergeDocs } from "../comments/doc.ts";
import { withTypeDoc } from "../comments/from-types.ts";
import { takeListing } from "../comments/help-text.ts";
import {
  checkPlacement,
  hasTag,
  markUsed,
  takeSwitch,
  takeTag,
  takeTags,
  takeText,
} from "../comments/take.ts";
import { reportUntracedTags } from "../comments/untraced.ts";
import { ts } from "../compiler.cts";
import { attempt, keep, keepFindings, omit } from "../findings.ts";
import { enterField, isForeign, locationOf, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { countField } from "../types/limits.ts";
import { builtInName, hasNoValue, mayBeUndefined, presentType } from "../types/questions.ts";
import { readType } from "../types/type.ts";
import { Unsupported } from "../unsupported.ts";
import { itemOf } from "../written/parts.ts";
import { writtenAt } from "../written/tree.ts";
import { checkConstraints } from "./constraints.ts";
import { defaultOf } from "./defaults.ts";
import { takeImplications } from "./implications.ts";
import { takeNames } from "./names.ts";
import { withPrompt } from "./nested-tags.ts";
import { packageDefault } from "./package-defaults.ts";
import type { Property } from "./properties.ts";
import { secrecyOf } from "./secrecy.ts";

/** The tags that take no argument and only set a member of the field to true, such as `@positional`. */
const SWITCHES = TAG_NAMES.filter((name) => TAGS[name].sets && !TAGS[name].argument);

/** The ways to get past a field that cannot be an option, without those that the user has tried. */
function hintForUnsupported(
  { settings }: Reader,
  { doc, optional }: Property,
  { hint, path }: Unsupported,
): string {
  // The failure may come from a field further down, which is the one that would have to be optional.
  const isOptional = optional && path.length === 1;
  const toSkip = [
    !isOptional && "make it optional",
    !settings.skipUnsupported && "put @skipUnsupported beside @cli",
  ];
  const ways = [
    hasTag(doc, "ignore") ? "leave it out with Omit" : "leave it out with @ignore or Omit",
    !hasTag(doc, "parse") && "read it from text with @parse",
    toSkip.filter(Boolean).join(" and "),
  ].filter(Boolean);
  const advice = ways.join(", ").replace(/.*, /, "$&or ");
  return hint ? `${hint}; or ${advice}` : advice;
}

/** Adds the tags that a list takes from the type of its items, such as `@placeholder`. The list's own win. */
function withItemDoc(reader: Reader, property: Property, doc: Doc, type: ValueType): Doc {
  const present = presentType(reader, property.type);
  const item =
    isList(type) && (present.getNumberIndexType() ?? (present as ts.TypeReference).typeArguments?.[0]);
  if (!item) return doc;
  const { tags } = withTypeDoc(
    reader,
    NO_DOC,
    item,
    property.node && itemOf(writtenAt(reader, property.node))?.node,
  );
  return mergeDocs(reader, { text: "", tags: tags.filter(({ name }) => TAGS[name].fromItemType) }, doc);
}

/** A field's examples as Markdown. Those in an installed package show its API and not a command line, so they are left out. */
function examplesOf(reader: Reader, doc: Doc): string[] {
  const own = takeTags(reader, doc, "example").filter(({ foreign, text }) => !foreign && text);
  return own.map(({ text }) => (/^\s*(```|~~~)/m.test(text) ? text : `~~~\n${text}\n~~~`));
}

/** Whether the runtime provides the property: it is a required `AbortSignal` that nothing else gives a value. */
function isSignal(reader: Reader, { type, optional, initializer }: Property, doc: Doc): boolean {
  const hasOwnValue = optional || !!initializer || hasTag(doc, "default") || hasTag(doc, "parse");
  return !hasOwnValue && builtInName(presentType(reader, type)) === "AbortSignal";
}

function readField(reader: Reader, property: Property, gathered: Doc, path: FieldPath): Field {
  const { key, declaration } = property;
  const site = declaration ?? reader.enclosingFields.find(Boolean);
  const location = site && locationOf(reader, site);
  countField(reader, location);
  checkPlacement(reader, property.doc, "field");
  if (/^\d+$/.test(key))
    throw new Unsupported(
      "unsupported-type",
      "a property named by a number has no command-line form",
      `name the property in words, and give it @name ${key}`,
    );
  if (isSignal(reader, property, gathered))
    return { key, type: { kind: "unknown" }, location, fixed: true, signal: true };
  const written = defaultOf(reader, property, gathered);
  const fixed = hasTag(gathered, "default") && takeSwitch(reader, gathered, "ignore");

  // `readType` finds the tags that describe a value on the type itself. `@count` is not one of those.
  const tags = gathered.tags.filter((tag) => property.doc.tags.includes(tag) || tag.name === "count");
  const inner = written?.kind === "computed" ? { ...reader, underComputedDefault: true } : reader;
  const type =
    fixed && written?.kind === "computed"
      ? ({ kind: "unknown" } as const)
      : readType(inner, {
          type: property.type,
          written: writtenAt(reader, property.node),
          constraints: { tags },
          path,
          initialized: written?.kind === "computed" && written.by === "class" && !!written.value.class,
        });
  const doc = withItemDoc(reader, property, gathered, type);
  checkConstraints(reader, tags, type, key);

  const given =
    written?.foreign && property.optional
      ? packageDefault(reader, written, takeTag(reader, doc, "default")?.text ?? "", type)
      : written;
  // With `@parse` on `boolean | Size`, `--limit 10kB` must take the next word, or the function would never get one.
  const parsesWord =
    hasTag(doc, "parse") &&
    takesBoolean(type, true) &&
    unionMembersOf(type).some(({ kind }) => kind === "custom");
  const switches: Partial<Field> = Object.fromEntries(
    SWITCHES.filter((name) => takeSwitch(reader, doc, name)).map((name) => [TAGS[name].sets!, true]),
  );
  const showDefault = takeText(reader, doc, "showDefault");
  const selfInitialized = given?.kind === "computed" && given.by === "function";
  const undefinable = !property.optional && mayBeUndefined(property.type);
  const emptyList = type.kind === "custom" && !property.optional && reader.checker.isArrayType(property.type);
  const valueType = isList(type) || isRecord(type) ? type.item : type;
  const listing = takeListing(reader, doc, location);
  const names = takeNames(reader, key, doc);
  const secrecy = secrecyOf(reader, property, doc, type, names.name);
  // The spreads come last, since V8 is many times slower to add properties after one.
  const field: Field = {
    key,
    type,
    location,
    summary: listing.summary,
    hidden: listing.hidden,
    deprecated: listing.deprecated,
    details: [listing.details, ...examplesOf(reader, doc)].filter(Boolean).join("\n\n") || undefined,
    group: listing.group ?? (valueType.kind === "object" ? valueType.shape.group : undefined),
    optional: property.optional || undefinable || selfInitialized || undefined,
    keepsKey: (undefinable && !selfInitialized) || undefined,
    default: given ?? (emptyList ? { kind: "literal", value: [] } : undefined),
    showDefault: showDefault === "false" ? false : showDefault === "true" ? undefined : showDefault,
    takesValue: parsesWord || undefined,
    env: takeText(reader, doc, "env"),
    confirm: takeText(reader, doc, "confirm"),
    complete: takeCompleter(reader, doc, property.type),
    fixed: fixed || undefined,
    implies: takeImplications(reader, doc),
    ownTags: Object.fromEntries(
      doc.tags.filter(({ foreign }) => !foreign).map((tag) => [tag.name, tag.location]),
    ),
    ...names,
    ...secrecy,
    ...switches,
  };
  const ownSite = declaration ?? property.node;
  if (ownSite && !fixed) reportUntracedTags(reader, ownSite, property.type, doc);
  return withPrompt(reader, field, takeTag(reader, doc, "prompt"));
}

/** Reads a property as a field, or returns undefined if it is left out or an error was reported. */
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
  // A `@param` in a function's comment counts as used once the parameter that it names is read.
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
    const gathered = withTypeDoc(reader, doc, property.type, property.node);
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
    hintForUnsupported(reader, property, failure),
  );
}
