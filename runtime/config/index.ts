export * from "./format.ts";
export * from "./file.ts";
export * from "./jsonc.ts";
export * from "./package.ts";
export * from "./sections.ts";
export * from "./print.ts";
export * from "./feature.ts";
