/**
 * Train a model.
 * @cli small
 */
export interface Small {
  /** The data set. @positional */
  input: string;
  /** Passes over the data. @short e @integer @minimum 1 */
  epochs: number;
  /** The learning rate. @default 0.001 @exclusiveMinimum 0 */
  lr: number;
  /** Say more. @short v */
  verbose: boolean;
  /** The run's name. */
  name?: string;
  /** How to train. @default slow */
  mode: "fast" | "slow";
  /** Labels. */
  tag: string[];
}
