import type {
  AndOr,
  ArithmeticCommand,
  ArithmeticFor,
  Case,
  Command,
  For,
  If,
  While,
} from '../../../../grammar/ast.ts';
import { lazily } from '../../../expand/parameters/getter.ts';
import type { Shell } from '../../../runtime/shell.ts';
import { compileArithmeticTest, Outcome } from '../arithmetic-command.ts';
import { tested } from '../../execute/code.ts';
import { compileLazily } from '../compile.ts';
import { headersOf, jumpsInCondition } from '../loops.ts';
import { Entry, HEADER, pause, type Plan, Round, type Scope } from '../rounds.ts';
import { assemble } from './assemble.ts';
import { matches } from './conditions.ts';
import { effectOf } from './shortcuts.ts';
import { type Effect, refuse, Source } from './source.ts';
import { text } from './texts.ts';
import { setText } from './variables.ts';

// A loop that has run many rounds gets a plan in one JavaScript function. Closures share their type feedback, so the
// engine is slow to optimize them and often has to start again. Arithmetic, tests, `case`, assignments and inner loops get
// a shortcut in the function. For everything else, and every unusual case, it returns, and is entered again after the
// command's closure has run. With no loop, no waiting and no rare calls in it, the engine optimizes it once, and soon.

/** In characters. The engine does not optimize a huge function. */
const LONGEST_LOOP = 4000;

const SUCCEED = 'result = status = 0;';

type Loop = While | For | ArithmeticFor;

interface Place {
  readonly scope: Scope;
  readonly isTested: boolean;
}

function failureMatters({ testing, options, traps }: Shell): boolean {
  return testing === 0 && (options.errexit || !!traps.error);
}

/** Each piece of code that it writes leaves its status in `status`. */
class PlanWriter {
  constructor(private readonly source: Source) {}

  /** `scope` is that of the header. */
  loop(node: Loop, scope: Scope): void {
    const { source } = this;
    const last = source.lastStatus(scope.depth);
    if (scope.outer) source.add(`${last} = 0;`);
    if (node.type === 'While') this.whileHeader(node, scope);
    else if (node.type === 'For') this.forHeader(node, scope);
    else this.arithmeticHeader(node, scope);
    if (!scope.outer) source.resume(Entry.Body, { code: () => 0, scope });
    this.command(node.body, { scope: { ...scope, isBody: true }, isTested: false });
    source.add(`${last} = status; return ${~scope.header};`);
    source.enter(scope.exit);
    source.add('result = status;');
  }

  private startRound(scope: Scope): void {
    this.source.resume(scope.header, { code: pause, scope });
  }

  private stopIf(condition: string, { exit, depth }: Scope, status: string = this.source.lastStatus(depth)): void {
    this.source.add(`if (${condition}) { status = ${status};`);
    this.source.skipTo(exit);
    this.source.add('}');
  }

  private whileHeader({ keyword, condition }: While, scope: Scope): void {
    this.startRound(scope);
    this.command(condition, { scope, isTested: true });
    this.stopIf(keyword === 'while' ? 'status !== 0' : 'status === 0', scope);
  }

  private forHeader(node: For, scope: Scope): void {
    const { source } = this;
    this.startRound(scope);
    this.stopIf('++count === words.length', scope);
    source.either({ code: (shell, { loop, count }) => loop.prepare(shell, count), scope }, () => {
      this.note(node);
      this.apply({ status: `${Round.Run}`, commit: setText(source, node.variable.text, source.bind('words[count]')) });
    });
    this.stopIf(`status === ${Round.Fail}`, scope, '1');
  }

  private arithmeticHeader(node: ArithmeticFor, scope: Scope): void {
    const { source } = this;
    const [setup, condition, update] = headersOf(node);
    const test = source.label();
    if (scope.outer) this.expression(setup, scope);
    source.skipTo(test);
    this.startRound(scope);
    this.expression(update, scope);
    source.mark(test);
    this.expression(condition, scope);
    this.stopIf(`status === ${Outcome.False}`, scope);
  }

  private expression(node: ArithmeticCommand | undefined, scope: Scope): void {
    if (!node) return this.source.add(`status = ${Outcome.True};`);
    this.source.either({ code: lazily(() => compileArithmeticTest(node)), scope }, () => {
      this.note(node);
      this.apply(effectOf(this.source, node));
    });
    this.stopIf(`status === ${Outcome.Error}`, scope, '1');
  }

  private command(node: Command, place: Place): void {
    const { source } = this;
    const { scope, isTested } = place;
    if (node.type === 'Group') return this.command(node.body, place);
    if (node.type === 'If') return this.branches(node, place);
    if (node.type === 'AndOr') return this.links(node, place);
    if (node.type === 'List') {
      if (node.commands.length === 0) source.add(SUCCEED);
      return node.commands.forEach((command) => this.command(command, place));
    }
    if (!isTested && (node.type === 'While' || node.type === 'ArithmeticFor') && !jumpsInCondition(node)) {
      const [header, exit] = [source.label(), source.label()];
      return this.loop(node, { depth: scope.depth + 1, isBody: false, header, exit, outer: scope });
    }
    const code = compileLazily(node);
    source.either({ code: isTested ? tested(code) : code, scope }, (end) =>
      node.type === 'Case' ? this.clauses(node, place, end) : this.shortcut(node, place),
    );
  }

  private links({ first, rest }: AndOr, place: Place): void {
    const { source } = this;
    this.command(first, { ...place, isTested: true });
    rest.forEach(({ operator, command }, index) => {
      const end = source.label();
      source.skipTo(end, operator === '&&' ? 'status !== 0' : 'status === 0');
      this.command(command, index < rest.length - 1 ? { ...place, isTested: true } : place);
      source.mark(end);
    });
  }

  private branches({ branches, otherwise }: If, place: Place): void {
    const { source } = this;
    const end = source.label();
    for (const { condition, body } of branches) {
      const next = source.label();
      this.command(condition, { ...place, isTested: true });
      source.skipTo(next, 'status !== 0');
      this.command(body, place);
      source.skipTo(end);
      source.mark(next);
    }
    if (otherwise) this.command(otherwise, place);
    else source.add(SUCCEED);
    source.mark(end);
  }

  private clauses(node: Case, place: Place, end: Entry): void {
    const { source } = this;
    if (node.clauses.some(({ terminator }) => terminator !== ';;')) refuse();
    this.note(node);
    const subject = text(source, node.subject);
    const labels = node.clauses.map(({ patterns }) => {
      const label = source.label();
      for (const pattern of patterns) source.skipTo(label, matches(source, subject, pattern));
      return label;
    });
    source.add(SUCCEED);
    node.clauses.forEach(({ body }, index) => {
      source.skipTo(end);
      source.mark(labels[index]);
      this.command(body, place);
    });
  }

  private shortcut(node: Command, { scope, isTested }: Place): void {
    const { source } = this;
    this.note(node);
    const effect = effectOf(source, node);
    const { status, lastArgument } = effect;
    if (!isTested && status !== '0') source.require(`${status} === 0 || !${source.call(failureMatters, 'shell')}`);
    this.apply(effect);
    source.add('result = pipeStatus = status;');
    if (lastArgument !== undefined) source.add(`lastArgument = ${source.refer(lastArgument)};`);
    if (lastArgument === 'break') source.skipTo(scope.exit);
    if (lastArgument !== 'continue') return;
    if (scope.isBody) source.add(`${source.lastStatus(scope.depth)} = 0;`);
    source.add(`return ${~scope.header};`);
  }

  /** The closure starts with the same, so a shortcut may still be left after it. */
  private note(node: Command): void {
    this.source.add(`command = ${this.source.refer(node)};`);
  }

  private apply({ status, commit }: Effect): void {
    commit?.();
    this.source.add(`status = ${status};`);
  }
}

/** Undefined where it would not pay, or cannot be done. */
export function generatePlan(shell: Shell, node: Loop): Plan | undefined {
  if (node.end - node.start > LONGEST_LOOP) return undefined;
  const source = new Source(shell);
  new PlanWriter(source).loop(node, HEADER);
  return source.isWorthwhile ? assemble(source) : undefined;
}
