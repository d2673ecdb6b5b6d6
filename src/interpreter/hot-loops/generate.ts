import type { ArithmeticCommand, ArithmeticFor, Command, For, If, While } from '../../../grammar/ast.ts';
import { lazily } from '../../expand/getter.ts';
import type { Shell } from '../../runtime/shell.ts';
import type { Task } from '../../runtime/step.ts';
import { compileArithmeticTest, Outcome } from '../arithmetic-command.ts';
import { type Code, giveWay, tested } from '../code.ts';
import { compileLazily } from '../compile.ts';
import { headersOf, isOver, type Prepare, Round } from '../loops.ts';
import { type Effect, effectOf, isQuiet } from './shortcuts.ts';
import { Source } from './source.ts';

// A loop that has run many rounds becomes one JavaScript function. Closures share their type feedback, so the engine is
// slow to optimize them and often has to start again; a function of its own is quick at once. Integer arithmetic, simple
// tests and plain assignments get a shortcut there. Everything else, and every unusual case, calls the command's closure.

/** Goes on with a loop from the start of a round, as `loop` would. The caller sets `$?` to the result. */
export type GeneratedLoop = (shell: Shell, prepare: Prepare, count: number, lastStatus: number) => Task<number>;

/** In characters. The engine does not optimize a huge function. */
const LONGEST_LOOP = 4000;

type Loop = While | For | ArithmeticFor;

interface Place {
  /** The block to leave when a `break`, `continue` or `return` is on its way. */
  readonly block: 'header' | 'body';
  readonly isTested: boolean;
}

function failureMatters({ testing, options, traps }: Shell): boolean {
  return testing === 0 && (options.errexit || !!traps.error);
}

/**
 * Each piece of code that it writes leaves its status in `status`. An inner loop gets a function of its own, since the
 * engine's time to optimize grows faster than a function's size.
 */
class LoopWriter {
  readonly source = new Source();

  write(node: Loop): void {
    const { source } = this;
    source.add(`const { scheduler } = shell.session;
      let status, result, isQuiet = ${source.call(isQuiet, 'shell')};
      for (; ; count++) { if (scheduler.isDue()) {`);
    this.run(giveWay);
    source.add('} header: { if (shell.jump) break header;');
    this.header(node, { block: 'header', isTested: true });
    source.add('body: {');
    this.command(node.body, { block: 'body', isTested: false });
    source.add(`} lastStatus = status; }
      if (shell.jump && ${source.call(isOver, 'shell')}) return shell.status; }`);
  }

  private header(node: Loop, place: Place): void {
    const { source } = this;
    // The way out does nothing of its own, since the engine drops optimized code when it meets a step that never ran.
    const stopIf = (condition: string, status: string): void =>
      source.add(`result = ${status}; if (${condition}) return result;`);
    if (node.type === 'While') {
      this.command(node.condition, place);
      return stopIf(node.keyword === 'while' ? 'status !== 0' : 'status === 0', 'lastStatus');
    }
    if (node.type === 'For') {
      this.finish('prepare(shell, count)', place.block);
      return stopIf(`status !== ${Round.Run}`, `status === ${Round.Fail} ? 1 : lastStatus`);
    }
    const [setup, condition, update] = headersOf(node);
    source.add('if (count === 0) {');
    this.arithmeticHeader(setup, place);
    source.add('} else {');
    this.arithmeticHeader(update, place);
    source.add('}');
    stopIf(`status === ${Outcome.Error}`, '1');
    this.arithmeticHeader(condition, place);
    stopIf(`status !== ${Outcome.True}`, `status === ${Outcome.Error} ? 1 : lastStatus`);
  }

  private arithmeticHeader(node: ArithmeticCommand | undefined, place: Place): void {
    if (!node) return this.source.add(`status = ${Outcome.True};`);
    this.source.either(
      () => this.apply(node, effectOf(this.source, node)),
      () =>
        this.run(
          lazily(() => compileArithmeticTest(node)),
          place.block,
        ),
    );
  }

  private command(node: Command, place: Place): void {
    const { source } = this;
    if (node.type === 'Group') return this.command(node.body, place);
    if (node.type === 'If') return this.branches(node.branches, node.otherwise, place);
    if (node.type === 'List' && node.commands.length > 0)
      return node.commands.forEach((command) => this.command(command, place));
    if (node.type !== 'AndOr') {
      const code: Code = compileLazily(node);
      return source.either(
        () => this.shortcut(node, place),
        () => this.run(place.isTested ? tested(code) : code, place.block),
      );
    }
    this.command(node.first, { ...place, isTested: true });
    node.rest.forEach(({ operator, command }, index) => {
      source.add(operator === '&&' ? 'if (status === 0) {' : 'if (status !== 0) {');
      this.command(command, index < node.rest.length - 1 ? { ...place, isTested: true } : place);
      source.add('}');
    });
  }

  private branches([first, ...rest]: If['branches'], otherwise: If['otherwise'], place: Place): void {
    const { source } = this;
    if (!first) return otherwise ? this.command(otherwise, place) : source.add('status = shell.status = 0;');
    this.command(first.condition, { ...place, isTested: true });
    source.add('if (status === 0) {');
    this.command(first.body, place);
    source.add('} else {');
    this.branches(rest, otherwise, place);
    source.add('}');
  }

  private shortcut(node: Command, { block, isTested }: Place): void {
    const { source } = this;
    const effect = effectOf(source, node);
    const { status, lastArgument } = effect;
    if (!isTested && status !== '0') source.require(`${status} === 0 || !${source.call(failureMatters, 'shell')}`);
    this.apply(node, effect);
    source.add('shell.status = shell.pipeStatus = status;');
    if (lastArgument !== undefined) source.add(`shell.lastArgument = ${source.refer(lastArgument)};`);
    if (lastArgument === 'break') source.add('return 0;');
    if (lastArgument === 'continue') source.add(`break ${block};`);
  }

  private apply(node: Command, { status, commit }: Effect): void {
    this.source.add(`shell.line = ${node.line}; shell.command = ${this.source.refer(node)};`);
    commit?.();
    this.source.add(`status = ${status};`);
  }

  private run(code: (shell: Shell) => unknown, block?: string): void {
    this.finish(this.source.call(code, 'shell'), block);
  }

  /** Takes the result of a call that may block, and may change anything. */
  private finish(step: string, block?: string): void {
    this.source.add(`status = ${step};
      if (typeof status !== 'number') status = yield* status;
      isQuiet = ${this.source.call(isQuiet, 'shell')};`);
    this.source.forget();
    if (block) this.source.add(`if (shell.jump) break ${block};`);
  }
}

/** Undefined where it would not pay, or cannot be done. */
export function generateLoop(node: Loop): GeneratedLoop | undefined {
  if (node.end - node.start > LONGEST_LOOP) return undefined;
  const writer = new LoopWriter();
  writer.write(node);
  return writer.source.isWorthwhile
    ? (writer.source.evaluate('shell, prepare, count, lastStatus') as GeneratedLoop | undefined)
    : undefined;
}
