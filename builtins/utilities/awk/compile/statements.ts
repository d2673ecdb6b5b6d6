import { after } from '../../../../src/runtime/step.ts';
import { Failure } from '../../shared/errors.ts';
import type { Key } from '../runtime/array.ts';
import { Exit, HALT } from '../runtime/machine.ts';
import { traversal } from '../runtime/sorting.ts';
import { UNSET } from '../runtime/values.ts';
import type { ArrayName, Expression, Loop, Statement } from '../syntax/ast.ts';
import { type Assembler, Label } from './assembler.ts';
import { type Code, dynamic, type Evaluate } from './code.ts';
import { compilePrint } from './input-output.ts';
import { compileElement, Operands } from './operands.ts';
import { comparison } from './operators.ts';
import { compilePlace } from './places.ts';
import { invalid, type Scope } from './scope.ts';

type Node<Type> = Extract<Statement, { type: Type }>;
type Exits = Readonly<Partial<Record<'break' | 'continue', Label>>>;

export class StatementCompiler {
  private readonly assembler: Assembler;

  constructor(private readonly scope: Scope) {
    this.assembler = scope.assembler;
  }

  compile(statement: Statement, exits: Exits = {}): void {
    const { scope, assembler } = this;
    switch (statement.type) {
      case 'expression':
        assembler.expect(statement.expression);
        return assembler.perform(scope.compile(statement.expression).value);
      case 'block':
        return statement.statements.forEach((inner) => this.compile(inner, exits));
      case 'print':
      case 'printf':
        return compilePrint(statement, scope);
      case 'if': {
        const { test, yes, no } = statement;
        assembler.expect(test);
        const { truth } = scope.compile(test);
        return assembler.branch(truth, () => this.compile(yes, exits), no && (() => this.compile(no, exits)));
      }
      case 'loop':
        return this.loop(statement);
      case 'each':
        return this.each(statement);
      case 'switch':
        return this.switch(statement, exits);
      case 'delete':
        return this.delete(statement.target);
      case 'break':
      case 'continue': {
        const target = exits[statement.type];
        if (!target) throw invalid(`\`${statement.type}' is not allowed outside a loop`);
        return assembler.jump(target);
      }
      case 'next':
      case 'nextfile':
        return this.skip(statement.type);
      case 'exit':
        return this.exit(statement.value);
      case 'return':
        if (scope.kind !== 'function') throw invalid("`return' used outside function context");
        return this.return(statement.value);
    }
  }

  return(result?: Expression): void {
    const value = result ? this.scope.compile(result).value : () => UNSET;
    this.assembler.emit(() => (machine) => machine.leave(value(machine)));
  }

  /** The test stands after the body, which saves a jump in each round. */
  private loop({ test, body, step, testsLast }: Loop): void {
    const { assembler } = this;
    const [check, exits] = [new Label(), { break: new Label(), continue: new Label() }];
    if (!testsLast) assembler.jump(check);
    const top = assembler.mark();
    this.compile(body, exits);
    assembler.mark(exits.continue);
    if (step) this.compile(step);
    assembler.mark(check);
    if (test) assembler.expect(test);
    assembler.jumpIf(test ? this.scope.compile(test).truth : () => true, top);
    assembler.mark(exits.break);
  }

  /** It visits the keys that the array had at the start, whatever the body does to it. */
  private each({ key, array, body }: Node<'each'>): void {
    const { assembler, scope } = this;
    const owner = new Operands([array], scope).array(0);
    const remaining = assembler.keep<Key[]>((machine) =>
      after(traversal(machine, owner(machine)), (keys) => keys.reverse()),
    );
    const { assign } = compilePlace(key, scope);
    const exits = { break: new Label(), continue: new Label() };
    assembler.jump(exits.continue);
    const top = assembler.mark();
    this.compile(body, exits);
    assembler.mark(exits.continue);
    assembler.jumpIf((machine) => {
      const next = remaining(machine).pop();
      if (next !== undefined) assign(machine, String(next));
      return next !== undefined;
    }, top);
    assembler.mark(exits.break);
  }

  private switch({ subject, cases }: Node<'switch'>, outer: Exits): void {
    const { assembler } = this;
    const value = dynamic(assembler.keep(this.scope.compile(subject).value));
    const [starts, end] = [cases.map(() => new Label()), new Label()];
    cases.forEach(({ label }, index) => label && assembler.jumpIf(this.selects(label, value), starts[index]));
    assembler.jump(starts[cases.findIndex(({ label }) => !label)] ?? end);
    cases.forEach(({ body }, index) => {
      assembler.mark(starts[index]);
      this.compile(body, { ...outer, break: end });
    });
    assembler.mark(end);
  }

  private selects(label: Expression, subject: Code): Evaluate<boolean> {
    if (label.type !== 'regex') return comparison('==', subject, this.scope.compile(label));
    const regex = new Operands([label], this.scope).regex(0);
    return (machine) => regex(machine).test(subject.text(machine));
  }

  private delete(target: ArrayName): void {
    if (target.type === 'element') {
      const { array, key } = compileElement(target, this.scope);
      this.assembler.perform((machine) => array(machine).delete(key(machine)));
    } else {
      const array = new Operands([target], this.scope).array(0);
      this.assembler.perform((machine) => array(machine).clear());
    }
  }

  private skip(keyword: 'next' | 'nextfile'): void {
    const { kind, unit } = this.scope;
    const isAllowedIn = (activity: string): boolean =>
      activity === 'main' || (keyword === 'nextfile' && activity === 'BEGINFILE');
    if (kind !== 'function' && !isAllowedIn(kind)) throw invalid(`\`${keyword}' used in ${kind} action`);
    this.assembler.emit(() => (machine) => {
      const { activity } = machine;
      if (!isAllowedIn(activity)) throw new Failure(`\`${keyword}' cannot be called from ${activity}`);
      if (keyword === 'nextfile') machine.input.skipFile();
      machine.unwind();
      return activity === 'main' ? unit.nextRecord.address : HALT;
    });
  }

  private exit(status: Expression | undefined): void {
    const number = status && this.scope.compile(status).number;
    this.assembler.perform((machine) => {
      if (number) machine.context.status = number(machine) & 0xff;
      throw new Exit();
    });
  }
}
