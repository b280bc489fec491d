// A `@param` or a `@property` describes one member, and the tags on its line are that member's.
import { TAGS } from "../../model/tags/index.ts";
import type { Doc, TagUse } from "./comment.ts";
import { memberIn } from "./syntax/inline.ts";

/** Takes each `@param` out of a function's comment, with the tags that follow on its line. */
export function splitParams(doc: Doc): { own: Doc; params: Map<string, Doc> } {
  const params = new Map<string, { text: string; tags: TagUse[] }>();
  const tags: TagUse[] = [];
  let current: TagUse[] | undefined;
  for (const tag of doc.tags) {
    const member = tag.name === "param" && memberIn(tag.text);
    if (member)
      params.set(member.name.replace(/^\.\.\./, ""), { text: member.text, tags: (current = [tag]) });
    else if (current && !tag.startsLine && TAGS[tag.name].on.includes("field")) current.push(tag);
    else {
      current = undefined;
      tags.push(tag);
    }
  }
  return { own: { text: doc.text, tags }, params };
}

/** The `@param` for a name that may be a property of a destructured parameter, as `port` is in `@param options.port`. */
export function paramFor(params: ReadonlyMap<string, Doc>, key: string): Doc | undefined {
  return params.get(key) ?? [...params].find(([name]) => name.endsWith(`.${key}`))?.[1];
}

/** A `@param` or a `@property`, and after it the `@default` that `[times=2]` stands for. */
export function withBracketedDefault(tag: TagUse): TagUse[] {
  const text = TAGS[tag.name].argument?.kind === "member" && memberIn(tag.text)?.default;
  return text ? [tag, { ...tag, name: "default", text, startsLine: false, isBracketed: true }] : [tag];
}
