// Whether each tool of an MCP server still has its name and its arguments. Their types are compared as fields.
import { objectsOf } from "../model/surface.ts";
import type { SurfaceField } from "../model/surface.ts";
import { isOffered, toolsOf } from "../model/tools.ts";
import type { Comparison } from "./comparison.ts";
import type { Pair } from "./differences.ts";

function offeredWithin(field: SurfaceField): SurfaceField[] {
  return objectsOf(field).flatMap(({ fields }) => fields.filter(isOffered));
}

/** A flag may stay while its property is renamed, moved or hidden. An argument does not. */
function* argumentChanges(fields: Pair<readonly SurfaceField[]>, comparison: Comparison): Generator<string> {
  for (const old of fields.before) {
    const named = fields.after.filter(({ key }) => key === old.key);
    const successor = comparison.successors.get(old);
    if (named.length === 0) yield `no longer takes the argument '${old.path}'`;
    else if (successor && !named.includes(successor))
      yield `gives the argument '${old.path}' to another field`;
    else
      yield* argumentChanges({ before: offeredWithin(old), after: named.flatMap(offeredWithin) }, comparison);
  }
}

/** Call it once all fields are paired. */
export function toolChanges(comparison: Comparison): string[] {
  const { before, after } = comparison;
  const tools = toolsOf(after);
  // That --mcp was removed is finding enough.
  const changes = (tools.length > 0 ? toolsOf(before) : []).flatMap((old) => {
    const tool = tools.find(({ name }) => name === old.name);
    const found = tool
      ? [...argumentChanges({ before: old.fields, after: tool.fields }, comparison)]
      : ["was removed"];
    if (tool && old.readOnly && !tool.readOnly) found.push("is no longer read-only");
    return found.map((change) => `${before.name}: the tool '${old.name}' ${change}`);
  });
  return [...new Set(changes)];
}
