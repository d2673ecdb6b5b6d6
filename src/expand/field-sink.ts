import type { Bytes } from '../../grammar/bytes.ts';
import { escapeGlob, hasWildcards } from '../pattern/glob-syntax.ts';
import type { Shell } from '../runtime/shell.ts';
import { ShellError } from '../state/errors.ts';
import { checkCount } from '../state/limits.ts';
import type * as Pathname from './pathname.ts';
import { separatorsOf } from './separators.ts';
import type { Role, Sink } from './sink.ts';

const MAYBE_WILD = /[*?[(]/;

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
      if (index > 0) this.finish();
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

  /** Ends the field in progress, if there is one. */
  finish(): void {
    if (!this.started) return;
    if (!this.maybeWild || !this.globs || !this.addMatches()) this.fields.push(this.text);
    this.text = '';
    this.started = this.afterSpace = this.maybeWild = false;
    if (this.quotedRanges.length > 0) this.quotedRanges = [];
  }

  private split(text: Bytes): void {
    const separators = separatorsOf(this.shell);
    for (let from = 0; from < text.length;) {
      const at = separators.next(text, from);
      this.add(text.slice(from, at), 'literal');
      if (at === text.length) return;
      if (separators.isSpace(text, at)) {
        const endsField = this.started;
        this.finish();
        this.afterSpace ||= endsField;
      } else {
        this.started ||= !this.afterSpace;
        this.finish();
        this.afterSpace = false;
      }
      from = at + separators.lengthAt(text, at);
    }
  }

  private pattern(): Bytes {
    const { text, quotedRanges } = this;
    let pattern = '';
    let from = 0;
    for (let index = 0; index < quotedRanges.length; index += 2) {
      pattern +=
        text.slice(from, quotedRanges[index]) +
        escapeGlob(text.slice(quotedRanges[index], (from = quotedRanges[index + 1])));
    }
    return pattern + text.slice(from);
  }

  /** Says whether the field has been dealt with. */
  private addMatches(): boolean {
    const { shopt } = this.shell;
    const pattern = this.pattern();
    if (!hasWildcards(pattern, shopt.extglob)) return false;
    const matches = (require('./pathname.ts') as typeof Pathname).expandPathname(this.shell, pattern);
    if (matches.length === 0 && shopt.failglob) throw new ShellError(`no match: ${this.text}`);
    for (const match of matches) this.fields.push(match);
    return matches.length > 0 || shopt.nullglob;
  }
}
