const CAPACITY = 1000;
/** The most that the entries of one cache may weigh, unless there is only one. */
const HEAVIEST = 250_000;
/** From this length on, V8 makes a slice that keeps its source alive. */
const SHORTEST_SLICE = 13;

/** Remembers what texts compile to. Entries depend on nothing but their key, so all shells can share them. */
export class PatternCache<Compiled> {
  private variants: (Map<string, Compiled> | undefined)[] = [];
  private weight = 0;

  get(variant: number, text: string): Compiled | undefined {
    return this.variants[variant]?.get(text);
  }

  /** The weight is roughly the number of objects in what was compiled. */
  add(variant: number, text: string, compiled: Compiled, weight: number = text.length): Compiled {
    if ((this.weight += weight) > HEAVIEST) [this.variants, this.weight] = [[], weight];
    const entries = (this.variants[variant] ??= new Map<string, Compiled>());
    if (entries.size >= CAPACITY) entries.clear();
    entries.set(text.length < SHORTEST_SLICE ? text : ` ${text}`.slice(1), compiled);
    return compiled;
  }
}
