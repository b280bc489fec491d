export class Burner {
  serial = Math.max(3, 4);
  #lit = false;
  constructor(
    public jets = 1,
    public fuel = "wood",
  ) {}
  get hot() {
    return this.#lit || this.jets > 4;
  }
}
export class Adam {
  readonly kind = "adam";
  beta = 0.9;
}
export class Sgd {
  get kind() {
    return "sgd" as const;
  }
}
export class Seed {
  plant!: string;
}
export class Gas extends Burner {
  constructor() {
    super(8, "gas");
  }
}
class Pan {
  constructor(
    public width: number,
    public depth: number,
  ) {}
  volume() {
    return this.width * this.depth;
  }
}
/** @cli stove @envPrefix T @config @completion */
export class Stove {
  front = new Burner(8, "gas");
  side!: Gas;
  pan = new Pan(2, 3);
  list: Burner[] = [];
  byName: Record<string, Burner> = {};
  step?: Adam | Sgd;
  seed?: Seed;
}
