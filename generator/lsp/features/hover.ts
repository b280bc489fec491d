// Hover explains a tag, shows a field's row of help, and shows a command's whole help.
import path from "node:path";
import type { Hover } from "vscode-languageserver";
import { commandHelp, optionHelp } from "../../emit/help/excerpts.ts";
import { withEnd } from "../../model/diagnostic.ts";
import type { Location } from "../../model/model.ts";
import { allCommands, allOptions, labelOf } from "../../model/plan.ts";
import { syntaxOf } from "../../model/tags/index.ts";
import { commentAtCursor } from "../../read/cursor/comment.ts";
import { declaredNameAt } from "../../read/cursor/declared-name.ts";
import type { TextSpan } from "../documents.ts";
import type { Analysis } from "../workspace/analysis.ts";
import type { DocumentContext } from "./context.ts";
import { codeBlock, describeTag, markdown } from "./markdown.ts";

/** A field of a type that many commands share has a row in each. */
const MOST_EXCERPTS = 5;

function holds({ start, end }: TextSpan, offset: number): boolean {
  return start <= offset && offset <= end;
}

interface Excerpt {
  /** The name that it is about. */
  readonly span: TextSpan;
  readonly help: string;
}

/** The help of each command and option that is declared at the cursor. */
function* excerptsAt(
  { file, content }: DocumentContext,
  analyses: readonly Analysis[],
  offset: number,
): Generator<Excerpt> {
  const declared = analyses.length > 0 ? declaredNameAt(file, content.text, offset) : undefined;
  for (const { cwd, jobs } of analyses) {
    const spanOf = (location: Location | undefined): TextSpan | undefined =>
      location && path.resolve(cwd, location.file) === file ? content.spanOf(withEnd(location)) : undefined;
    for (const { plan } of jobs) {
      for (const command of allCommands(plan.root)) {
        const { location, shape, call, subcommands } = command.command;
        const own = spanOf(location);
        const isDeclaredHere = call
          ? call.path.at(-1) === declared?.text
          : !!shape.discriminant && !!own && !!declared?.memberOffsets.includes(own.start);
        // The field that holds the subcommands shows the help that lists them.
        const names = [own, isDeclaredHere ? declared : undefined, spanOf(subcommands?.location)];
        const name = names.find((span) => span && holds(span, offset));
        if (name) yield { span: name, help: commandHelp(plan, command) };
        for (const option of allOptions(command.options)) {
          const span = spanOf(option.field.location);
          if (span && holds(span, offset))
            yield {
              span,
              help: optionHelp(plan, command, option) ?? `${labelOf(option)} is not listed in help.`,
            };
        }
      }
    }
  }
}

export async function hover(context: DocumentContext, offset: number): Promise<Hover | null> {
  const { workspace, file, content } = context;
  const comment = commentAtCursor(file, content.text, offset);
  const tag = comment?.tags.find(({ word }) => holds(word, offset));
  if (tag) {
    if (!(await workspace.isRead(file))) return null;
    return {
      contents: markdown(codeBlock("text", syntaxOf(tag.name)), ...describeTag(tag.name)),
      range: content.rangeOf(tag.word),
    };
  }
  const blocks = new Set<string>();
  let name: TextSpan | undefined;
  for (const { span, help } of excerptsAt(context, await workspace.analysesOf(file), offset)) {
    name = span;
    if (blocks.add(codeBlock("text", help)).size === MOST_EXCERPTS) break;
  }
  return name ? { contents: markdown(...blocks), range: content.rangeOf(name) } : null;
}
