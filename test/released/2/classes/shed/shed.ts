class Sharpen {
  angle = 20;
  run() {
    return [this.angle];
  }
}
/** @cli shed @envPrefix T @config @completion */
export const handlers = {
  Sharpen,
  count: () => "three",
  async *list(last = 2) {
    for (let n = 0; n < Math.min(last, 5); n++) yield { n };
  },
  fail(code: number) {
    throw Object.assign(new Error("it broke"), { exitCode: code });
  },
  deep: {
    async ferry(/** @subcommand */ trip: { kind: "sail"; knots?: number } | { kind: "moor" }, slow = false) {
      return [trip, slow];
    },
    no: () => false,
  },
};
