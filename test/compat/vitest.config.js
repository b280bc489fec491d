import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["test/compat/*.compat.js"], testTimeout: 600_000 } });
