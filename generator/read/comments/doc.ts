// The comments on one declaration, and how one comment overrides another.
import { TAGS } from "../../model/tags/index.ts";
import { ts } from "../compiler.cts";
import { isLibrary } from "../program/program.ts";
import { isForeign, report } from "../reader.ts";
import type { Reader } from "../reader.ts";
import { commentAfter, commentBefore } from "./attach.ts";
import { NO_DOC, commentAt } from "./comment.ts";
import type { Doc, ReadComment, TagUse } from "./comment.ts";
import { splitParams } from "./members.ts";
import { memberIn } from "./syntax/inline.ts";
import { hasTag, markUsed } from "./take.ts";

/** The declarations that a name such as `Base.port` stands for. */
function declarationsNamed({ checker }: Reader, name: string, node: ts.Node): readonly ts.Declaration[] {
  const [first = "", ...members] = name.split(/[.#]/);
  const { Type, Value, Namespace, Alias } = ts.SymbolFlags;
  const resolved = (symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
    symbol && symbol.flags & Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const memberOf = (symbol: ts.Symbol | undefined, member: string): ts.Symbol | undefined =>
    symbol &&
    resolved(
      checker.getDeclaredTypeOfSymbol(symbol).getProperty(member) ??
        checker.getTypeOfSymbol(symbol).getProperty(member) ??
        symbol.exports?.get(member as ts.__String),
    );
  const start = resolved(checker.resolveName(first, node, Type | Value | Namespace | Alias, false));
  const found = members.reduce(memberOf, start)?.declarations ?? [];
  return found.map((one) => (ts.isVariableDeclaration(one) ? one.parent.parent : one) as ts.Declaration);
}

/** A comment together with the one that its `{@inheritDoc}` names. `visited` stops a cycle of them. */
function withInheritDoc(
  reader: Reader,
  node: ts.Node,
  comment: ReadComment,
  visited: readonly ts.Node[],
): Doc {
  const { text, tags, diagnostics, inherits } = comment;
  reader.findings.diagnostics.push(...diagnostics);
  if (!inherits) return { text, tags };
  const sources = declarationsNamed(reader, inherits.name, node);
  if (sources.length === 0 && !isForeign(reader, node))
    report(
      reader,
      "inherit-doc-not-found",
      inherits.location,
      `{@inheritDoc} names '${inherits.name}', which is not found`,
    );
  const inherited = mergeDocs(
    reader,
    ...sources.filter((one) => !visited.includes(one)).map((one) => ownDoc(reader, one, [...visited, one])),
  );
  for (const source of sources) reader.findings.documented.add(source);
  // Another program's name, version and other settings stay with that program.
  const isSetting = ({ name }: TagUse): boolean => TAGS[name].on.every((place) => place === "program");
  const passedOn = inherited.tags.filter((tag) => !(hasTag(inherited, "cli") && isSetting(tag)));
  return mergeDocs(reader, { ...inherited, tags: passedOn }, { text, tags });
}

/** A `@property` of a typedef. Its line is its comment. */
function propertyDoc(reader: Reader, { text, tags }: Doc): Doc {
  markUsed(reader, tags.slice(0, 1));
  return {
    text: [memberIn(tags[0]?.text ?? "")?.text, text].filter(Boolean).join("\n"),
    tags: tags.slice(1),
  };
}

/** A line such as `@param {number} options.port`, which declares a property in its function's comment. */
function nestedParamDoc(reader: Reader, tag: ts.JSDocParameterTag): Doc {
  const { params } = splitParams(docOn(reader, ts.findAncestor(tag, ts.isJSDoc)!.parent));
  return params.get(tag.name.getText()) ?? NO_DOC;
}

function ownDoc(reader: Reader, node: ts.Node, visited: readonly ts.Node[]): Doc {
  if (isLibrary(node)) return NO_DOC;
  if (ts.isJSDocParameterTag(node)) return nestedParamDoc(reader, node);
  const [before, after] = [commentBefore(node), commentAfter(node)].map(
    (span) => span && withInheritDoc(reader, node, commentAt(reader, node, span), visited),
  );
  if (ts.isJSDocPropertyTag(node)) return propertyDoc(reader, before!);
  if (!after) return before ?? NO_DOC;
  return {
    text: [before?.text, after.text].filter(Boolean).join("\n\n"),
    tags: [...(before?.tags ?? []), ...after.tags],
  };
}

/** What the comments before a node and at the end of its line say. A tag in them that is never used is reported. */
export function docOn(reader: Reader, node: ts.Node): Doc {
  reader.findings.documented.add(node);
  return ownDoc(reader, node, [node]);
}

function overrides(later: TagUse, earlier: TagUse): boolean {
  const row = TAGS[later.name];
  if (later.name !== earlier.name) return row.overrides === earlier.name;
  return !row.accumulates || later.text === earlier.text;
}

/** Merges comments. A later one's description replaces an earlier one's, and so does each of its tags. */
export function mergeDocs(reader: Reader, ...docs: readonly Doc[]): Doc {
  return docs.reduce((earlier, later) => {
    if (earlier.tags.length === 0) return { text: later.text || earlier.text, tags: later.tags };
    const overridden = earlier.tags.filter((tag) => later.tags.some((other) => overrides(other, tag)));
    markUsed(
      reader,
      overridden.filter((tag) => !later.tags.includes(tag)),
    );
    return {
      text: later.text || earlier.text,
      tags: [...earlier.tags.filter((tag) => !overridden.includes(tag)), ...later.tags],
    };
  }, NO_DOC);
}
