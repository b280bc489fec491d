export * from "./terminal.ts";
export * from "./feature.ts";
