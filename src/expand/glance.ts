import type { Word, WordPart } from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { isName } from '../../grammar/names.ts';
import type { Shell } from '../runtime/shell.ts';
import { numberOf, plainNumber } from '../state/integer.ts';
import { Attribute } from '../state/variable.ts';
import { Slot } from '../state/variables.ts';

const enum Kind {
  Constant,
  Variable,
  Positional,
  Count,
  Status,
}

/**
 * An operand whose value can usually be had by looking: a constant, a variable, `$1`, `$#` or `$?`. Looking has no effect
 * and never fails, so where it is not enough, the caller can still take the general way.
 */
export class Glance {
  private readonly slot: Slot | undefined;
  private readonly constant: number;

  private constructor(
    private readonly kind: Kind,
    private readonly source: Bytes,
    /** It is an unquoted expansion, which IFS may split. */
    readonly splits: boolean,
  ) {
    this.slot = kind === Kind.Variable ? new Slot(source) : undefined;
    this.constant = numberOf(source);
  }

  /** For an operand of arithmetic. */
  static atOperand(text: Bytes): Glance | undefined {
    if (isName(text)) return new Glance(Kind.Variable, text, false);
    return plainNumber(text) >= 0 ? new Glance(Kind.Constant, text, false) : undefined;
  }

  static atWord({ parts }: Word): Glance | undefined {
    if (parts.length !== 1) return undefined;
    const [part] = parts;
    if (part.type !== 'DoubleQuoted') return Glance.atPart(part, false);
    if (part.parts.length === 0) return new Glance(Kind.Constant, '', false);
    return part.parts.length === 1 ? Glance.atPart(part.parts[0], true) : undefined;
  }

  private static atPart(part: WordPart, isQuoted: boolean): Glance | undefined {
    if (part.type === 'Quoted' || (part.type === 'Literal' && (isQuoted || /^[\w./=+-]+$/.test(part.value))))
      return new Glance(Kind.Constant, part.value, false);
    if (part.type !== 'Parameter' || part.operation || part.subscript || part.indirect) return undefined;
    const { name } = part;
    if (name === '#' || name === '?') return new Glance(name === '#' ? Kind.Count : Kind.Status, name, !isQuoted);
    if (isName(name)) return new Glance(Kind.Variable, name, !isQuoted);
    return plainNumber(name) > 0 ? new Glance(Kind.Positional, name, !isQuoted) : undefined;
  }

  /** NaN unless it is a short decimal number. */
  number(shell: Shell): number {
    const { kind } = this;
    if (kind === Kind.Constant) return this.constant;
    if (kind === Kind.Count) return shell.positional.count;
    if (kind === Kind.Status) return shell.status;
    if (kind === Kind.Positional) return numberOf(shell.positional.get(this.constant));
    const variable = shell.variables.findStored(this.slot!);
    if (variable === undefined || variable.computed !== undefined || (variable.attributes & Attribute.Nameref) !== 0)
      return NaN;
    return variable.integer ?? (typeof variable.stored === 'string' ? numberOf(variable.stored) : NaN);
  }

  /** Undefined where it is unset, or not plain. */
  text(shell: Shell): Bytes | undefined {
    const { kind } = this;
    if (kind === Kind.Constant) return this.source;
    if (kind === Kind.Positional) return shell.positional.get(this.constant);
    if (kind !== Kind.Variable) return `${this.number(shell)}`;
    const variable = shell.variables.findStored(this.slot!);
    if (variable === undefined || variable.computed !== undefined) return undefined;
    return (variable.attributes & Attribute.Nameref) === 0 ? variable.text : undefined;
  }
}
