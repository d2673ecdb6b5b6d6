const CAPACITY = 1000;

/** Remembers what texts compile to. Entries depend on nothing but their key, so all shells can share them. */
export class PatternCache<Compiled> {
  private readonly variants: (Map<string, Compiled> | undefined)[] = [];

  get(variant: number, text: string): Compiled | undefined {
    return this.variants[variant]?.get(text);
  }

  add(variant: number, text: string, compiled: Compiled): Compiled {
    const entries = (this.variants[variant] ??= new Map<string, Compiled>());
    if (entries.size >= CAPACITY) entries.clear();
    entries.set(text, compiled);
    return compiled;
  }
}
