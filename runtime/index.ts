export * from "./extended/index.ts";
