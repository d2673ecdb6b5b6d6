import type { Bytes } from '../../../grammar/bytes.ts';
import { spend } from '../../../grammar/effort.ts';
import type { Shell } from '../../runtime/shell.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { type Integer, numberOf } from '../../state/integer.ts';
import { ARITHMETIC_DEPTH_LIMIT } from '../../state/limits.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import type { Operand } from './syntax.ts';
import { type Calculation, compileCalculation, NO_HOLES } from './evaluate.ts';
import { evaluateArithmetic } from './load.ts';
import { assignElement, assignInteger, storePlainly } from '../assign.ts';
import { findVariable } from '../parameters/namerefs.ts';
import {
  compileQuickIndex,
  expandSubscript,
  plainArray,
  plainTable,
  readElement,
  readVariable,
  reportSubscript,
} from '../parameters/subscripts.ts';

/** A variable's value is itself an expression. */
function valueOf(shell: Shell, name: Bytes, text: Bytes | undefined): Integer {
  if (text === undefined) {
    if (shell.options.nounset && findVariable(shell, name)?.value === undefined) {
      throw new FatalError(`${name}: unbound variable`);
    }
    return 0;
  }
  const number = numberOf(text);
  if (!Number.isNaN(number)) return number;
  if (shell.arithmeticDepth >= ARITHMETIC_DEPTH_LIMIT) {
    throw new ShellError(`${text}: expression recursion level exceeded (${ARITHMETIC_DEPTH_LIMIT} levels)`);
  }
  spend(10 + text.length);
  shell.arithmeticDepth++;
  try {
    return evaluateArithmetic(shell, text);
  } finally {
    shell.arithmeticDepth--;
  }
}

/** A variable or element that an expression names. */
export class Place {
  private readonly slot: Slot;
  private readonly subscript: Bytes | undefined;
  private readonly quickIndex: ReturnType<typeof compileQuickIndex>;
  /** The subscript has nothing to expand. */
  private readonly isPlainExpression: boolean;
  private calculation: Calculation | undefined = undefined;

  constructor({ name, subscript }: Operand) {
    this.slot = new Slot(name);
    this.subscript = subscript;
    this.isPlainExpression = subscript !== undefined && /^[\w +*/%()-]+$/.test(subscript);
    // A dollar sign that is still here came from a value, and must pass the checks of a late expansion.
    this.quickIndex = subscript && subscript[0] !== '$' ? compileQuickIndex(subscript) : undefined;
  }

  /** Evaluates an element's subscript once, so that it can be both read and written. */
  key(shell: Shell): Bytes | number | undefined {
    const { slot, subscript, quickIndex } = this;
    if (!subscript) return subscript;
    if (plainArray(shell, slot)) {
      const quick = quickIndex ? quickIndex(shell) : -1;
      if (quick >= 0) return quick;
      const index = this.isPlainExpression && (this.calculation ??= compileCalculation(subscript))(shell, NO_HOLES);
      if (index !== false) return typeof index === 'number' && index >= 0 ? index : String(index);
    }
    const text = expandSubscript(shell, subscript);
    const isKeyed = plainTable(shell, slot) ?? findVariable(shell, slot.name)?.has(Attribute.Associative);
    return isKeyed ? text : String(evaluateArithmetic(shell, text));
  }

  read(shell: Shell, key: Bytes | number | undefined): Integer {
    const { slot } = this;
    if (key === undefined) {
      const variable = shell.variables.findIn(slot);
      return (
        variable?.integer ??
        valueOf(shell, slot.name, variable?.has(Attribute.Nameref) ? readVariable(shell, slot) : variable?.text)
      );
    }
    if (key === '' && this.subscript === '') {
      reportSubscript(shell, `${slot.name}[]`);
      return 0;
    }
    const table = typeof key === 'string' && key !== '' && plainTable(shell, slot);
    if (table) return valueOf(shell, slot.name, table.get(key));
    const array = typeof key === 'number' && plainArray(shell, slot);
    return valueOf(shell, slot.name, array ? array.get(key) : readElement(shell, slot.name, String(key)));
  }

  write(shell: Shell, key: Bytes | number | undefined, value: Integer): Integer {
    const { slot } = this;
    const array = typeof key === 'number' && plainArray(shell, slot);
    const table = typeof key === 'string' && key !== '' && plainTable(shell, slot);
    if (key === undefined) assignInteger(shell, slot, value);
    else if (table) storePlainly(shell, table, key, String(value));
    else if (array) storePlainly(shell, array, key, String(value));
    else assignElement(shell, slot.name, String(key), String(value));
    return value;
  }
}
