import { type Bytes, codePointAt } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import { widthAt } from '../character-set.ts';
import type { RegexOptions } from '../regex-syntax.ts';
import { DEEPEST_NESTING, type RegexNode, tooBig } from './tree.ts';

/** The bytes of tree that a byte of a pattern may become. */
const NODE_SIZE = 100;

/** What the parsers for all syntaxes share: a place in the pattern, and alternatives that are made of sequences. */
export abstract class Parser {
  protected index = 0;
  protected depth = 0;
  /** The number of the last group so far. */
  groups: number;

  constructor(
    protected readonly pattern: Bytes,
    protected readonly options: RegexOptions,
    /** The groups of other patterns that come before this one in the same expression. */
    protected readonly earlierGroups: number,
  ) {
    this.groups = earlierGroups;
    demand(NODE_SIZE * pattern.length);
  }

  abstract parse(): RegexNode;

  protected abstract sequence(): RegexNode;

  protected get atEnd(): boolean {
    spend(30);
    return this.index >= this.pattern.length;
  }

  protected sees(text: string): boolean {
    return this.pattern.startsWith(text, this.index);
  }

  protected eat(text: string): boolean {
    if (!this.sees(text)) return false;
    this.index += text.length;
    return true;
  }

  /** Takes what a sticky expression matches here. */
  protected scan(token: RegExp): RegExpExecArray | undefined {
    token.lastIndex = this.index;
    const match = token.exec(this.pattern) ?? undefined;
    if (match) this.index = token.lastIndex;
    return match;
  }

  protected character(): number {
    const width = widthAt(this.pattern, this.index, this.options.utf8);
    this.index += width;
    return codePointAt(this.pattern, this.index - width, width);
  }

  protected choice(bar: string): RegexNode {
    const items = [this.sequence()];
    while (this.eat(bar)) items.push(this.sequence());
    return items.length === 1 ? items[0] : { type: 'choice', items };
  }

  /** The alternatives inside parentheses. */
  protected nested(bar: string): RegexNode {
    if (++this.depth > DEEPEST_NESTING) throw tooBig();
    const body = this.choice(bar);
    this.depth--;
    return body;
  }
}
