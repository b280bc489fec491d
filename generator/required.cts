// The library for `require`. Its functions are asynchronous, so they can load the ES module when called.
import type * as library from "./index.ts" with { "resolution-mode": "import" };

export type * from "./index.ts" with { "resolution-mode": "import" };

export const generate: typeof library.generate = async (...args) =>
  (await import("./index.ts")).generate(...args);
export const emit: typeof library.emit = async (...args) => (await import("./index.ts")).emit(...args);
