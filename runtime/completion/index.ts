export * from "./candidates.ts";
export * from "./shells.ts";
export * from "./feature.ts";
