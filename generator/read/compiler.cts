// The reader works on the compiler that ts-morph carries, without ts-morph's wrappers, which cost
// time for each node and add nothing to a read-only walk.
// This file is CommonJS because importing these large packages from an ES module has Node scan them first.
export { getLibFiles } from "@ts-morph/common";
export { ts } from "ts-morph";
