import type { ArithmeticFor, For, While, Word } from '../../grammar/ast.ts';
import { type Bytes, intern } from '../../grammar/bytes.ts';
import { isName } from '../../grammar/names.ts';
import { printHeader } from '../../grammar/printer.ts';
import { assign, assignDirectly } from '../expand/assign.ts';
import { compileWords } from '../expand/fields.ts';
import { Jump, type Shell } from '../runtime/shell.ts';
import { after, chain, type Step, type Task } from '../runtime/step.ts';
import { Exit } from '../runtime/unwinding.ts';
import { ReadonlyError } from '../state/errors.ts';
import { Attribute } from '../state/variable.ts';
import { compileArithmeticTest, Outcome } from './arithmetic-command.ts';
import { announced, type Code, giveWay, tested } from './code.ts';
import { codeOf, compile } from './compile.ts';
import { closingSubstitutions } from './substitution.ts';
import { trace } from './trace.ts';

/** What a loop does before each round of its body. */
export const enum Round {
  Run,
  Stop,
  Fail,
}

/** Takes a `break` or `continue` that is meant for this loop, and says whether the loop is over. */
function isOver(shell: Shell): boolean {
  const { jump } = shell;
  if (jump === Jump.Return || --shell.jumpLevels > 0) return true;
  shell.jump = Jump.None;
  return jump === Jump.Break;
}

/** Every loop. Its status is that of the last run of its body, or 0. */
export function* loop(shell: Shell, prepare: (shell: Shell, count: number) => Step<Round>, body: Code): Task<number> {
  const { scheduler } = shell.session;
  let status = 0;
  shell.loops++;
  shell.openLoops++;
  try {
    for (let count = 0; ; count++) {
      if (scheduler.isDue()) yield* giveWay(shell);
      let round = shell.jump === Jump.None ? prepare(shell, count) : Round.Stop;
      if (typeof round !== 'number') round = yield* round;
      if (shell.jump === Jump.None) {
        if (round !== Round.Run) return (shell.status = round === Round.Fail ? 1 : status);
        const step = body(shell);
        status = typeof step === 'number' ? step : yield* step;
      }
      if (shell.jump !== Jump.None && isOver(shell)) return shell.status;
    }
  } finally {
    shell.loops--;
    shell.openLoops--;
  }
}

export function compileWhile({ keyword, condition, body }: While): Code {
  const prepare = chain(tested(compile(condition)), (_, status) =>
    (status === 0) === (keyword === 'while') ? Round.Run : Round.Stop,
  );
  return (shell) => loop(shell, prepare, codeOf(body));
}

function roundFor(outcome: Outcome): Round {
  return outcome === Outcome.True ? Round.Run : outcome === Outcome.False ? Round.Stop : Round.Fail;
}

export function compileArithmeticFor(node: ArithmeticFor): Code {
  const compileHeader = (word: Word): Code => {
    const text = word.text.trimStart();
    if (text === '') return () => Outcome.True;
    const [first, ...rest] = word.parts;
    const expression = {
      ...word,
      text,
      parts: first.type === 'Literal' ? [{ ...first, value: first.value.trimStart() }, ...rest] : word.parts,
    };
    return compileArithmeticTest({
      type: 'ArithmeticCommand',
      expression,
      start: word.start,
      end: word.end,
      line: node.line,
    });
  };
  const [setup, condition, update] = [node.setup, node.condition, node.update].map(compileHeader);
  const decide = (shell: Shell, outcome: Outcome): Step<Round> => {
    const step = outcome === Outcome.Error ? outcome : condition(shell);
    return typeof step === 'number' ? roundFor(step) : after(step, roundFor);
  };
  const decideLater = (shell: Shell, task: Task<Outcome>): Step<Round> =>
    after(task, (outcome) => decide(shell, outcome));
  const prepare = (shell: Shell, count: number): Step<Round> => {
    const step = (count === 0 ? setup : update)(shell);
    return typeof step === 'number' ? decide(shell, step) : decideLater(shell, step);
  };
  return (shell) => loop(shell, prepare, codeOf(node.body));
}

/** A name reference as the loop's variable is pointed at each word in turn. */
export function assignLoopVariable(shell: Shell, name: Bytes, value: Bytes): Round {
  try {
    if (shell.variables.find(name)?.has(Attribute.Nameref)) assignDirectly(shell, { name }, value);
    else assign(shell, name, value);
    return Round.Run;
  } catch (error) {
    if (!(error instanceof ReadonlyError) || shell.options.posix) throw error;
    shell.complain(error.message);
    return Round.Fail;
  }
}

/** Expands the words of `for` or `select`, and hands them to the loop. */
export function overWords(node: For, run: (shell: Shell, values: readonly Bytes[]) => Step<number>): Code {
  const name = node.variable.text;
  const words = node.words ? compileWords(node.words) : (shell: Shell): readonly Bytes[] => shell.positional.all();
  const code = chain<Shell, readonly Bytes[], number>(words, run);
  return closingSubstitutions(node.words ?? [], (shell) => {
    shell.line = node.line;
    if (isName(name)) return code(shell);
    shell.complain(`\`${name}': not a valid identifier`);
    if (shell.options.posix && !shell.isInteractive) throw new Exit(2);
    return (shell.status = 1);
  });
}

export function announceHeader(node: For): Code {
  return announced(node, (shell) => (shell.options.xtrace ? after(trace(shell, printHeader(node)), () => 0) : 0));
}

export function compileFor(node: For): Code {
  const name = intern(node.variable.text);
  const header = announceHeader(node);
  const assignAfter = (shell: Shell, step: Step<number>, value: Bytes): Step<Round> =>
    after(step, () => assignLoopVariable(shell, name, value));
  return overWords(node, (shell, values) => {
    const prepare = (_: Shell, count: number): Step<Round> =>
      count === values.length ? Round.Stop : assignAfter(shell, header(shell), values[count]);
    return loop(shell, prepare, codeOf(node.body));
  });
}
