import type { Bytes } from '../../../../grammar/bytes.ts';
import { Failure } from '../../shared/errors.ts';
import type { Executable, Instruction, Routine } from '../runtime/machine.ts';
import { SLOTS, type SpecialName } from '../runtime/special-variables.ts';
import { SYNTAX_ERROR } from '../statuses.ts';
import type { Expression, Phase } from '../syntax/ast.ts';
import { Assembler, Label } from './assembler.ts';
import type { Code } from './code.ts';

export function invalid(message: Bytes): Failure {
  return new Failure(`error: ${message}`, SYNTAX_ERROR);
}

/** A program while it is being compiled. */
export class Unit implements Executable {
  readonly instructions: Instruction[] = [];
  readonly globals = new Map<string, number>();
  globalCount = Object.keys(SLOTS).length;
  readonly functions = new Map<string, Routine>();
  readonly phases: Executable['phases'] = {};
  /** The numbers of arguments in indirect calls. */
  readonly indirectCounts = new Set<number>();
  /** Where `next` goes. */
  readonly nextRecord = new Label();

  constructor(
    readonly utf8: boolean,
    readonly warnings: Set<Bytes>,
  ) {}

  slotOf(name: string): number {
    if (this.functions.has(name))
      throw invalid(`function \`${name}' called with space between name and \`(', or used as a variable or an array`);
    // SYMTAB can reach the arrays that are otherwise filled only where they are mentioned.
    if (name === 'SYMTAB') this.globals.set('ENVIRON', SLOTS.ENVIRON).set('PROCINFO', SLOTS.PROCINFO);
    const slot =
      this.globals.get(name) ?? (Object.hasOwn(SLOTS, name) ? SLOTS[name as SpecialName] : this.globalCount++);
    this.globals.set(name, slot);
    return slot;
  }
}

/** The routine that is being compiled. */
export class Scope {
  readonly assembler: Assembler;

  constructor(
    readonly unit: Unit,
    private readonly routine: Routine,
    readonly kind: Phase | 'main' | 'function',
    private readonly compileExpression: (expression: Expression, scope: Scope) => Code,
  ) {
    this.assembler = new Assembler(unit.instructions, routine);
  }

  /**
   * The parts of the expression that may suspend the program become instructions at once. The result evaluates the rest,
   * and belongs in the next instruction.
   */
  compile(expression: Expression): Code {
    return this.compileExpression(expression, this);
  }

  isParameter(name: string): boolean {
    return this.routine.parameters.includes(name);
  }

  resolve(name: string): { slot: number; isLocal: boolean } {
    const slot = this.routine.parameters.indexOf(name);
    return slot < 0 ? { slot: this.unit.slotOf(name), isLocal: false } : { slot, isLocal: true };
  }
}
