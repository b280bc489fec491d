export class MowLawn {
  readonly blades = 3;
  height = 1;
  run(yard: Yard) {
    return [this.height, yard.wet];
  }
}
export class Rake {
  readonly kind = "sweep";
  run() {
    return "swept";
  }
}
/** @cli yard @envPrefix T @config @completion */
export class Yard {
  wet = false;
  /** @subcommand */
  job: MowLawn | Rake | { kind: "rest" } = new Rake();
  run() {
    return "rested";
  }
}
export const handlers = Yard;
