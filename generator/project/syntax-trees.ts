// Keeps each file's syntax tree between edits. Parsing the libraries and imports is most of a cold read, so a
// new program made of kept trees is quick, and cannot be stale as a kept program could.
import type { ReuseParsed } from "./disk.ts";

export interface SyntaxTrees {
  readonly reuse: ReuseParsed;
  /** Forgets the trees that were not used since the previous call, such as those of deleted files. */
  prune(): void;
}

export function openSyntaxTrees(): SyntaxTrees {
  const trees = new Map<string, { text: string; tree: unknown; isUsed: boolean }>();
  return {
    reuse<Tree>(file: string, text: string, parse: () => Tree): Tree {
      const kept = trees.get(file);
      const tree = kept?.text === text ? (kept.tree as Tree) : parse();
      trees.set(file, { text, tree, isUsed: true });
      return tree;
    },
    prune() {
      for (const [file, kept] of trees) {
        if (kept.isUsed) kept.isUsed = false;
        else trees.delete(file);
      }
    },
  };
}
