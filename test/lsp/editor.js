import { TestRunner, afterAll, expect, onTestFinished } from "vitest";
import { startServer } from "../support/language-client.ts";
import { createProject } from "../support/project.ts";

/** A language server on a new project. It is stopped with the test, or with the test file if it is made outside one. */
export async function openEditor(files = {}, options = {}) {
  const project = createProject(files, options.packages);
  options.prepare?.(project);
  const editor = await startServer(project.directory, { env: project.env, ...options });
  (TestRunner.getCurrentTest() ? onTestFinished : afterAll)(async () => {
    expect([await editor.stop(), editor.errors]).toEqual([0, []]);
  });
  return { ...editor, project };
}

/** A CLI whose first field has this comment and declaration. */
export const backup = (comment, field = "keepDays?: number", before = "") => `${before}
/** @cli backup */
export interface Backup {
  /** ${comment} */
  ${field};
  target?: string;
  remote?: { host: string; port: number };
}
`;
