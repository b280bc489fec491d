import type { CodeRef, Default, Field } from "../model/model.ts";
import { withoutNull } from "../model/types.ts";
import { codeIn, meets, wrongSignature } from "./code.ts";
import { ts } from "./compiler.cts";
import { NEEDS } from "./constraints.ts";
import { defaultIn, initializerDefault } from "./defaults.ts";
import {
  checkPlacement,
  complain,
  hasTag,
  layered,
  listingOf,
  notesOn,
  tagOf,
  tagsOf,
  textOf,
  wordsOf,
} from "./notes.ts";
import type { Notes, TagUse } from "./notes.ts";
import type { Slot } from "./properties.ts";
import {
  isForeign,
  Unsupported,
  checkpoint,
  countField,
  declarationsOf,
  locationOf,
  report,
} from "./reading.ts";
import type { Reading } from "./reading.ts";
import { unwrap } from "./syntax.ts";
import { ruleOf } from "./tags.ts";
import { mayBeUndefined, presentType, readType } from "./types.ts";

const WAYS_OUT =
  "leave it out with @ignore or Omit, read it from text with @parse, or make it optional and put @skipUnsupported beside @cli";

/** A field's comment over its type's. An alias's tags that name a flag count only if the field has no comment. */
function withTypeNotes(reading: Reading, { node, notes }: Slot): Notes {
  const unwrapped = unwrap(reading, node);
  const uncommented = !notes.text && notes.tags.length === 0;
  const named = unwrapped.node ? declarationsOf(reading, unwrapped.node) : [];
  const described = named.filter((one) => ts.isInterfaceDeclaration(one) || ts.isEnumDeclaration(one));
  const lent = unwrapped.aliases
    .filter((alias) => !(alias.typeParameters && isForeign(reading, alias)))
    .map((alias) => notesOn(reading, alias))
    .map(({ text, tags }) => ({
      text,
      tags: tags.filter(
        ({ name }) => ruleOf(name).on.includes("field") && (uncommented || ruleOf(name).ofValue),
      ),
    }));
  return layered(...described.map((one) => ({ text: notesOn(reading, one).text, tags: [] })), ...lent, notes);
}

function completerIn(reading: Reading, notes: Notes): CodeRef | undefined {
  const { checker } = reading;
  const tag = tagOf(notes, "complete");
  const code = tag && codeIn(reading, tag);
  const gives = (result: ts.Type): boolean =>
    checker.isArrayLikeType(result) || /Set|Generator|Iter/.test(result.getSymbol()?.name ?? "");
  if (!code || meets(reading, code, { takes: checker.getStringType(), gives })) return code?.ref;
  return wrongSignature(reading, tag, code, "a function (word: string) => string[]");
}

/** A field's examples as Markdown. A published type's are for its API, not for a command line. */
function examplesOf(notes: Notes): string[] {
  const own = tagsOf(notes, "example").filter(({ foreign, text }) => !foreign && text);
  return own.map(({ text }) => (/^\s*(```|~~~)/m.test(text) ? text : `~~~\n${text}\n~~~`));
}

function defaultOf(
  reading: Reading,
  { type, initializer, selfInitializing }: Slot,
  notes: Notes,
): Default | undefined {
  const tag = tagOf(notes, "default");
  const written = tag && defaultIn(reading, tag, type);
  const initial = initializer && initializerDefault(reading, initializer);
  if (initial?.kind === "literal" && !(written && tag.node === initializer?.parent)) return initial;
  return written ?? (selfInitializing ? initial : undefined);
}

function readField(reading: Reading, slot: Slot, path: string): Field {
  const { key, declaration } = slot;
  const site = declaration ?? reading.context.find(Boolean);
  const location = site && locationOf(reading, site);
  countField(reading, location);
  checkPlacement(reading, slot.notes, "field");
  if (/^\d+$/.test(key)) throw new Unsupported("a property named by a number has no command-line form");
  const notes = withTypeNotes(reading, slot);
  const given = defaultOf(reading, slot, notes);
  const fixed = hasTag(notes, "ignore");

  const used = new Set<TagUse>();
  const tags = notes.tags.filter((tag) => slot.notes.tags.includes(tag) || tag.name === "count");
  const type =
    fixed && given?.kind === "code"
      ? ({ kind: "unknown" } as const)
      : readType(reading, { type: slot.type, node: slot.node, constraints: { tags, used }, path });
  for (const tag of tags.filter((one) => NEEDS[one.name] && !used.has(one))) {
    const declared = reading.checker.typeToString(presentType(reading, slot.type));
    const parsed = hasTag(notes, "parse") && tag.name !== "serialize";
    complain(
      reading,
      tag,
      parsed
        ? `@${tag.name} does not apply to what @parse returns`
        : `@${tag.name} needs ${NEEDS[tag.name]}, but '${key}' is ${declared}`,
      parsed ? "check it in that function, or with @validate" : undefined,
    );
  }

  const bare = (text: string): string => text.replace(/^-+/, "");
  const flag = (name: Parameters<typeof hasTag>[1]): true | undefined => hasTag(notes, name) || undefined;
  const name = textOf(notes, "name");
  const prefix = textOf(notes, "prefix");
  const showDefault = textOf(notes, "showDefault");
  const selfInitialized = !!slot.selfInitializing && given?.kind === "prose" && !!slot.initializer;
  const undefinable = !slot.optional && mayBeUndefined(slot.type);
  const emptyList = type.kind === "custom" && !slot.optional && reading.checker.isArrayType(slot.type);
  const present = withoutNull(type);
  const listing = listingOf(notes, location);
  return {
    key,
    type,
    ...listing,
    details: [listing.details ?? [], ...examplesOf(notes)].flat().join("\n\n") || undefined,
    group: listing.group ?? (present.kind === "object" ? present.shape.group : undefined),
    optional: slot.optional || undefinable || selfInitialized || undefined,
    keepsKey: (undefinable && !selfInitialized) || undefined,
    default: given ?? (emptyList ? { kind: "literal", value: [] } : undefined),
    showDefault: showDefault === "false" ? false : showDefault === "true" ? undefined : showDefault,
    name: name && bare(name),
    shorts: wordsOf(notes, "short").map(bare),
    aliases: wordsOf(notes, "alias").map(bare),
    placeholder: textOf(notes, "placeholder")?.replace(/^<(.*)>$/, "$1"),
    prefix: prefix && bare(prefix).replace(/-$/, ""),
    positional: flag("positional"),
    passthrough: flag("passthrough"),
    flatten: flag("flatten"),
    noNegate: flag("noNegate"),
    takesValue: flag("takesValue"),
    secret: flag("secret"),
    env: textOf(notes, "env"),
    prompt: textOf(notes, "prompt"),
    complete: completerIn(reading, notes),
    fixed: fixed || undefined,
  };
}

/** Reads a slot as a field, or gives undefined if it is left out or its fault has been reported. */
export function readSlot(reading: Reading, slot: Slot, above: string, top: boolean): Field | undefined {
  const { key, declaration, optional, notes } = slot;
  const ignored = hasTag(notes, "ignore");
  if (ignored && (optional || !hasTag(notes, "default"))) return undefined;
  if (optional && presentType(reading, slot.type).flags & (ts.TypeFlags.Never | ts.TypeFlags.Undefined))
    return undefined;
  const path = above ? `${above}.${key}` : key;
  const forget = checkpoint(reading);
  reading.context.unshift(slot.node ?? declaration);
  try {
    return readField(reading, slot, path);
  } catch (cause) {
    if (!(cause instanceof Unsupported)) throw cause;
    if (reading.skipUnsupported && (optional || (slot.selfInitializing && slot.initializer))) {
      forget();
      reading.unsupported.push(`${path}: ${cause.message}`);
      return undefined;
    }
    cause.path.unshift(key);
    const editable = !!declaration && !isForeign(reading, declaration);
    if (!top && (!editable || reading.skipUnsupported)) throw cause;
    const site = editable
      ? declaration
      : (reading.context.find((node) => node && !isForeign(reading, node)) ?? declaration);
    const hint = cause.hint ? `${cause.hint}; or ${WAYS_OUT}` : WAYS_OUT;
    return report(
      reading,
      site && locationOf(reading, site),
      `'${cause.path.join(".")}' cannot be an option: ${cause.message}`,
      hint,
    );
  } finally {
    reading.context.shift();
  }
}
