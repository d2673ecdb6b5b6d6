import type { Bytes } from '../../grammar/bytes.ts';
import { demand, spend } from '../../grammar/effort.ts';
import { escapeGlob, hasWildcards } from '../pattern/glob-syntax.ts';
import { interruptible } from '../runtime/interruptible.ts';
import { NotLoaded, repeat } from '../runtime/not-loaded.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Step, type Task } from '../runtime/step.ts';
import { ShellError } from '../state/errors.ts';
import { checkCount } from '../state/limits.ts';
import type * as Pathname from './pathname.ts';
import { separatorsOf } from './separators.ts';
import type { Role, Sink } from './sink.ts';

const MAYBE_WILD = /[*?[(]/;

/** What a short field takes, in bytes. */
const FIELD_SIZE = 48;
/** What a walk takes that has yet to start. */
const WALK_SIZE = 1000;

/** Splits a word into fields (POSIX 2.6.5) and expands each as a pathname. */
export class FieldSink implements Sink {
  private text: Bytes = '';
  /** There is a field in progress, even if it is empty. */
  private started = false;
  /** White space ended the last field, so a delimiter that follows ends no further one. */
  private afterSpace = false;
  private maybeWild = false;
  /** Pairs of offsets in `text` that enclose quoted text. */
  private quotedRanges: number[] = [];
  private beforeQuotes = { started: false, count: 0 };
  private sawEmptyList = false;
  /** By the index of their fields: the walks that take long, or lead into folders that are not loaded yet. */
  private deferred: Map<number, Pathname.PathnameWalk> | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    private readonly fields: Bytes[],
    private readonly globs: boolean = !shell.options.noglob,
  ) {}

  add(text: Bytes, role: Role): void {
    if (role === 'expanded') return this.split(text);
    if (role === 'quoted') this.quotedRanges.push(this.text.length, this.text.length + text.length);
    else if (text === '') return;
    else this.maybeWild ||= MAYBE_WILD.test(text);
    this.text += text;
    this.started = true;
  }

  addList(items: readonly Bytes[], star: boolean, quoted: boolean): void {
    const separator = quoted && !star ? '' : separatorsOf(this.shell).first;
    if (quoted ? star : separator !== '') return this.add(items.join(separator), quoted ? 'quoted' : 'expanded');
    checkCount(this.fields.length + items.length, 'field count', this.shell.session.quota);
    this.sawEmptyList ||= items.length === 0;
    items.forEach((item, index) => {
      if (index > 0) this.endField();
      if (quoted && index > 0 && index < items.length - 1) this.fields.push(item);
      else this.add(item, quoted ? 'quoted' : 'literal');
    });
  }

  openQuotes(): void {
    this.beforeQuotes = { started: this.started, count: this.fields.length };
    this.sawEmptyList = false;
  }

  closeQuotes(): void {
    const isVoid = this.sawEmptyList && this.text === '' && this.fields.length === this.beforeQuotes.count;
    this.started = !isVoid || this.beforeQuotes.started;
  }

  keepField(): void {
    this.sawEmptyList = false;
  }

  /** Ends the word. */
  finish(): Step<void> {
    this.endField();
    return this.deferred && this.matchDeferred(this.deferred);
  }

  /** Ends the field in progress, if there is one. */
  private endField(): void {
    if (!this.started) return;
    if (!this.maybeWild || !this.globs || !this.addMatches()) this.fields.push(this.text);
    this.text = '';
    this.started = this.afterSpace = this.maybeWild = false;
    if (this.quotedRanges.length > 0) this.quotedRanges = [];
  }

  private split(text: Bytes): void {
    const separators = separatorsOf(this.shell);
    spend(text.length);
    demand(FIELD_SIZE * this.fields.length + WALK_SIZE * (this.deferred?.size ?? 0));
    for (let from = 0; from < text.length; spend(10)) {
      const at = separators.next(text, from);
      this.add(text.slice(from, at), 'literal');
      if (at === text.length) return;
      if (separators.isSpace(text, at)) {
        const endsField = this.started;
        this.endField();
        this.afterSpace ||= endsField;
      } else {
        this.started ||= !this.afterSpace;
        this.endField();
        this.afterSpace = false;
      }
      from = at + separators.lengthAt(text, at);
    }
  }

  private pattern(escape: (quoted: Bytes) => Bytes = escapeGlob): Bytes {
    const { text, quotedRanges } = this;
    let pattern = '';
    let from = 0;
    for (let index = 0; index < quotedRanges.length; index += 2) {
      pattern +=
        text.slice(from, quotedRanges[index]) +
        escape(text.slice(quotedRanges[index], (from = quotedRanges[index + 1])));
    }
    return pattern + text.slice(from);
  }

  /** Only an unquoted slash keeps a pair of brackets from being a pattern. */
  private withoutQuotedSlashes(pattern: Bytes): Bytes {
    if (this.quotedRanges.length === 0 || !pattern.includes('[')) return pattern;
    return this.pattern((quoted) => escapeGlob(quoted).replaceAll('/', ''));
  }

  /** Says whether the field has been dealt with. */
  private addMatches(): boolean {
    const pattern = this.pattern();
    if (!hasWildcards(this.withoutQuotedSlashes(pattern), this.shell.shopt.extglob)) return false;
    const walk = new (require('./pathname.ts') as typeof Pathname).PathnameWalk(this.shell, pattern);
    const step = this.deferred ? undefined : this.tryWalk(walk);
    if (Array.isArray(step)) this.pushMatches(step, this.text);
    else (this.deferred ??= new Map<number, Pathname.PathnameWalk>()).set(this.fields.length, walk);
    return Array.isArray(step);
  }

  /** A walk keeps its own place, so a task that comes of this need not be run. */
  private tryWalk(walk: Pathname.PathnameWalk): Step<Bytes[]> | undefined {
    try {
      return this.shell.startsEarly ? walk.finish() : interruptible(() => walk.finish());
    } catch (error) {
      if (error instanceof NotLoaded) return undefined;
      throw error;
    }
  }

  private *matchDeferred(deferred: ReadonlyMap<number, Pathname.PathnameWalk>): Task<void> {
    const [first] = deferred.keys();
    for (const [offset, text] of this.fields.splice(first).entries()) {
      const walk = deferred.get(first + offset);
      if (!walk) this.fields.push(text);
      for (let isDone = !walk; !isDone;) {
        try {
          this.pushMatches(yield* settle(interruptible(() => walk!.finish())), text);
          isDone = true;
        } catch (error) {
          yield* repeat(error, () => undefined);
        }
      }
    }
  }

  private pushMatches(matches: readonly Bytes[], text: Bytes): void {
    const { shopt } = this.shell;
    if (matches.length === 0 && shopt.failglob) throw new ShellError(`no match: ${text}`);
    if (matches.length === 0 && !shopt.nullglob) this.fields.push(text);
    for (const match of matches) this.fields.push(match);
    demand(2 * FIELD_SIZE * this.fields.length);
  }
}
