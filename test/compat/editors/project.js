// The project that both editors open.
import fs from "node:fs";
import { root } from "../../support/paths.ts";
import { createProject } from "../../support/project.ts";

export const FILE = "src/train.ts";

export const SOURCE = `/**
 * Train a model.
 * @cli train
 */
export interface Train {
  /** Where to run. @defualt cpu */
  device: "cpu" | "gpu";

  /** Passes over the data. @short e */
  epochs: number;
}
`;

/** This checkout is its installed cli-gen. */
export function editedProject({ installed = true } = {}) {
  const project = createProject({ [FILE]: SOURCE });
  const install = () => {
    fs.mkdirSync(project.at("node_modules"));
    fs.symlinkSync(root, project.at("node_modules/cli-gen"));
  };
  if (installed) install();
  return { ...project, install };
}
