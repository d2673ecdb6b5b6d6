import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import { compileNamePattern, type NamePattern } from '../../shared/name-pattern.ts';
import type { Settings } from '../settings.ts';
import { KNOWN_TYPES } from './known-types.ts';
import { alternativesOf } from './rules.ts';

/** The types of files, which are told by their names, and the choice that `-t` and `-T` make of them. */
export class Types {
  private readonly globs = new Map<Bytes, readonly Bytes[]>();
  private readonly wanted: readonly NamePattern[];
  private readonly unwanted: readonly NamePattern[];

  constructor(settings: Settings) {
    for (const [names, globs] of Object.entries(KNOWN_TYPES))
      for (const name of names.split(' ')) this.globs.set(name, globs.replaceAll('+', '*.').split(/\s+/));
    for (const name of settings.all('typeClear')) this.globs.delete(name);
    for (const definition of settings.all('typeAdd')) this.define(definition);
    this.wanted = this.patternsOf(settings.all('type'));
    this.unwanted = this.patternsOf(settings.all('typeNot'));
  }

  list(): Bytes {
    const names = [...this.globs.keys()].sort();
    return names.map((name) => `${name}: ${[...this.globs.get(name)!].sort().join(', ')}\n`).join('');
  }

  /** Undefined leaves the decision to others. */
  admits(name: Bytes): boolean | undefined {
    if (this.unwanted.some((pattern) => pattern.matches(name))) return false;
    return this.wanted.length > 0 ? this.wanted.some((pattern) => pattern.matches(name)) : undefined;
  }

  private define(definition: Bytes): void {
    const [, name, included, glob] = /^([A-Za-z\d]+):(?:include:([^:]+)|([^:]+))$/.exec(definition) ?? [];
    if (!name || name === 'all')
      throw new Failure(`invalid definition '${definition}' (format is type:glob, e.g., html:*.html)`);
    const more = included ? included.split(',').flatMap((other) => this.globsOf(other)) : [glob];
    this.globs.set(name, [...new Set([...(this.globs.get(name) ?? []), ...more])]);
  }

  private globsOf(name: Bytes): readonly Bytes[] {
    const globs = name === 'all' ? [...this.globs.values()].flat() : this.globs.get(name);
    if (!globs) throw new Failure(`unrecognized file type: ${name}`);
    return globs;
  }

  private patternsOf(names: readonly Bytes[]): NamePattern[] {
    const globs = names.flatMap((name) => this.globsOf(name)).flatMap(alternativesOf);
    return globs.map((glob) => compileNamePattern(glob, false));
  }
}
