/**
 * Work with repositories.
 * @cli
 * @version 2.0.0
 */
export interface Forge {
  /** Say more. @short v @count */
  verbose: number;
  /** Run as if started there. @short C @placeholder dir */
  directory?: string;
  /** @subcommand */
  command: Clone | Commit | Remote | Stash | Checkout | Gc;
}

interface Networked {
  /** Seconds to wait for the server. @default 30 */
  timeout: number;
}

/** Copy a repository. @alias cl */
interface Clone extends Networked {
  kind: "clone";
  /** Where it is. @positional */
  url: URL;
  /** Keep only this many commits. @integer @minimum 1 */
  depth?: number;
}

/** Record the changes. */
interface Commit {
  kind: "commit";
  /** What changed. @short m */
  message: string;
  /** Only these files. @positional */
  paths: string[];
}

/** Manage other copies. */
interface Remote {
  kind: "remote";
  /** @subcommand @default list */
  command: Add | List;
}

/** Add a copy. */
interface Add extends Networked {
  kind: "add";
  /** @positional */
  name: string;
}

/** List the copies. @handler ./list.js#list */
export interface List {
  kind: "list";
  /** Show addresses too. */
  urls: boolean;
}

/** Put changes aside. */
interface Stash {
  kind: "stash";
  /** @subcommand */
  action?: /** Take them back. */ { kind: "pop" };
}

/** Switch branches. @deprecated Use clone. */
interface Checkout {
  kind: "checkout";
}

/** @hidden */
interface Gc {
  kind: "gc";
}
