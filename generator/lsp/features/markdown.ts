// The Markdown that hover and completion show.
import { MarkupKind } from "vscode-languageserver";
import type { MarkupContent } from "vscode-languageserver";
import { TAGS, placesOf } from "../../model/tags/index.ts";
import type { TagName } from "../../model/tags/index.ts";

export function markdown(...paragraphs: readonly string[]): MarkupContent {
  return { kind: MarkupKind.Markdown, value: paragraphs.join("\n\n") };
}

/** The fence is longer than any run of backticks in the text, so a user's help cannot end it. */
export function codeBlock(language: string, text: string): string {
  const runs = text.match(/`+/g) ?? [];
  const fence = "`".repeat(runs.reduce((longest, run) => Math.max(longest, run.length + 1), 3));
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

/** What a tag means, where it may stand, and its example. */
export function describeTag(name: TagName): string[] {
  const { meaning, needs, example } = TAGS[name];
  return [
    // A link into the manual is relative, and would lead nowhere from an editor.
    meaning.replace(/\[([^\]]*)\]\((?!https?:)[^)]*\)/g, "$1"),
    `It goes on ${placesOf(name)}${needs ? `, and needs ${needs.text}` : ""}.`,
    codeBlock("typescript", example.source),
  ];
}
