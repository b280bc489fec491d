import type { Forge, List } from "./forge.js";

console.error("(loading list.ts)");

export function list({ urls }: List, { verbose }: Forge): object {
  return { remotes: [urls ? "origin https://example.com" : "origin"], verbose };
}
