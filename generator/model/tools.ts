// The commands that `--mcp` serves as tools, and the fields that are their arguments.
import { lineage } from "./plan.ts";
import type { Command } from "./model.ts";
import type { CommandPlan } from "./plan.ts";
import type { Surface, SurfaceCommand, SurfaceField } from "./surface.ts";

export interface Tool {
  readonly name: string;
  readonly command: SurfaceCommand;
  readonly readOnly: boolean;
  /** The command's fields, then its parents'. Those with the same key are one argument. */
  readonly fields: readonly SurfaceField[];
}

/** What `@mcp` says of a command. The nearest tag at or above it decides, and `@hidden` counts as `@mcp false`. */
export function mcpModeOf(plan: CommandPlan): Command["mcp"] {
  const modes = lineage(plan).map(({ command }) => command.mcp ?? (command.hidden ? "false" : undefined));
  return modes.findLast((mode) => mode !== undefined);
}

/** Whether an agent may set a field. */
export function isOffered({ origin: { secret, hidden } }: SurfaceField): boolean {
  return !secret && !hidden;
}

export function toolsOf(program: Surface): Tool[] {
  const toolsFrom = (command: SurfaceCommand, inherited: readonly SurfaceField[]): Tool[] => {
    const fields = [...command.object.fields.filter(isOffered), ...inherited];
    const below = command.commands.flatMap((one) => toolsFrom(one, fields));
    const mode = mcpModeOf(command.origin);
    if (mode === "false" || command.commandRequired || command.defaultCommand !== undefined) return below;
    // Hosts take no other punctuation, as in `db:migrate`.
    const name = (command.origin.path.join("_") || program.name).replace(/[^\p{L}\p{N}-]/gu, "_");
    return [{ name, command, readOnly: mode === "readonly", fields }, ...below];
  };
  return program.origin.command.mcp ? toolsFrom(program, []) : [];
}
