import ignore, { type Ignore } from 'ignore';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { demand, spend } from '../../../../grammar/effort.ts';
import { Failure } from '../../shared/errors.ts';

/** What the last rule that matches a path says: true for a plain rule, and false for one with `!`. */
export type Verdict = boolean | undefined;

/** The library remembers every path that it is asked about, so it is renewed now and then. */
const MOST_REMEMBERED = 2000;
const MOST_ALTERNATIVES = 10_000;
/** The library's expressions cannot be interrupted. This many tries take a few milliseconds. */
const MOST_TRIES = 1_000_000;
/** What a byte of a rule becomes in the library, in bytes. */
export const RULE_SIZE = 100;
const TOKEN = /\\[^]|\[[!^]?\]?[^\]]*\]|[^]/g;

export class BadGlob extends Failure {
  constructor(glob: Bytes, reason: string) {
    super(`error parsing glob '${glob}': ${reason}`);
  }
}

/** ripgrep's globs have `{a,b}`, which git's lack. Throws a `BadGlob`. */
export function alternativesOf(glob: Bytes): Bytes[] {
  if (!/[[{]/.test(glob)) return [glob];
  let globs = [''];
  let choices: Bytes[] | undefined;
  for (const [token] of glob.matchAll(TOKEN)) {
    if (token === '[') throw new BadGlob(glob, "unclosed character class; missing ']'");
    if (token === '{' && choices) throw new BadGlob(glob, 'nested alternate groups are not allowed');
    if (token === '{') choices = [''];
    else if (choices && token === ',') choices.push('');
    else if (choices && token !== '}') choices[choices.length - 1] += token;
    else {
      const endings = choices ?? [token];
      if (globs.length * endings.length > MOST_ALTERNATIVES) throw new BadGlob(glob, 'too many alternatives');
      globs = globs.flatMap((start) => endings.map((ending) => start + ending));
      spend(10 * globs.length);
      demand(RULE_SIZE * globs.length * globs[0].length);
      choices = undefined;
    }
  }
  if (choices) throw new BadGlob(glob, "unclosed alternate group; missing '}'");
  // A slash in any alternative anchors them all.
  return /^!?[^/]+\/[^]/.test(glob) ? globs.map((one) => one.replace(/^(!?)\/?/, '$1/')) : globs;
}

/** Rules in the syntax of .gitignore. Each judges a path by itself, whatever it would say of the folders above it. */
export class Rules {
  private readonly forFiles: Ignore;
  private readonly forFolders: Ignore;
  private readonly mostGlobstars: number = 0;
  private inUse: readonly Ignore[] = [];
  private asked = 0;

  /** The rules have no alternatives. */
  constructor(
    private readonly rules: readonly Bytes[],
    private readonly ignoreCase: boolean,
  ) {
    const size = rules.reduce((sum, rule) => sum + rule.length, 0);
    demand(RULE_SIZE * size);
    spend(50 * size);
    for (const rule of rules) this.mostGlobstars = Math.max(this.mostGlobstars, rule.split('**/').length - 1);
    // The library lets an ignored folder decide for all below it. So a last rule admits every folder, and a folder that is
    // itself in question is passed off as a file.
    this.forFiles = this.empty().add([...rules, '!*/']);
    this.forFolders = this.empty().add([...rules.map((rule) => rule.replace(/\/ *$/, '')), '!*/']);
  }

  judge(path: Bytes, isFolder: boolean): Verdict {
    const tries = this.triesFor(path);
    if (tries > MOST_TRIES) throw new Failure(`${path}: a glob has too many ** for so deep a path`);
    spend(tries + this.rules.length * (4 + (path.length >> 3)));
    if (this.asked++ % MOST_REMEMBERED === 0)
      this.inUse = [this.forFiles, this.forFolders].map((rules) => this.empty().add(rules));
    const { ignored, unignored } = this.inUse[Number(isFolder)].test(path);
    return ignored || (unignored ? false : undefined);
  }

  /** In how many ways the globstars of one rule could share out the folders of a path. */
  private triesFor(path: Bytes): number {
    const depth = this.mostGlobstars > 1 ? path.split('/').length : 0;
    let tries = 1;
    for (let star = 0; star < Math.min(this.mostGlobstars, depth / 2); star++) tries *= (depth - star) / (star + 1);
    return Math.ceil(tries);
  }

  private empty(): Ignore {
    return ignore({ ignorecase: this.ignoreCase, allowRelativePaths: true });
  }
}

/** Globs from the command line. Where one of them asks for files, a file that none matches is left out. */
export class Globs {
  private readonly sets: readonly Rules[];
  private readonly isExclusive: boolean;

  /** The globs that ignore case outrank the others. */
  constructor(exact: readonly Bytes[], folded: readonly Bytes[]) {
    this.sets = [folded, exact].flatMap((globs, index) =>
      globs.length > 0 ? [new Rules(globs.flatMap(alternativesOf), index === 0)] : [],
    );
    this.isExclusive = [...exact, ...folded].some((glob) => /^[^!#]/.test(glob));
  }

  /** Undefined leaves the decision to others. */
  admits(path: Bytes, isFolder: boolean): boolean | undefined {
    for (const rules of this.sets) {
      const verdict = rules.judge(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return this.isExclusive && !isFolder ? false : undefined;
  }
}
