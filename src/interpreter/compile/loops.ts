import type { ArithmeticCommand, ArithmeticFor, For, While } from '../../../grammar/ast.ts';
import { type Bytes, intern } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import { print, printHeader } from '../../../grammar/printer.ts';
import { assign, assignDirectly } from '../../expand/assign.ts';
import { compileWords } from '../../expand/fields.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, chain, type Step, type Task } from '../../runtime/step.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { ReadonlyError, ShellError } from '../../state/errors.ts';
import { Attribute } from '../../state/variable.ts';
import { compileArithmeticTest, Outcome } from './arithmetic-command.ts';
import { announced, type Code, tested } from '../execute/code.ts';
import { codeOf, compile } from './compile.ts';
import type * as Generate from './hot-loops/generate.ts';
import { type Loop, type Plan, Progress, Round } from './rounds.ts';
import { closingSubstitutions } from './substitution.ts';
import { trace } from '../execute/trace.ts';

/** After this many rounds, in any number of runs, a loop's round is made into a JavaScript function. */
const HOT = 300;

/** Such a loop is left to the closures, which know that a jump there does not keep the condition from counting. */
export function jumpsInCondition(node: While | For | ArithmeticFor): boolean {
  return node.type === 'While' && /\b(?:break|continue)\b/.test(print(node.condition));
}

function planWhenHot(node: While | For | ArithmeticFor): Loop['betterPlan'] {
  let rounds = 0;
  let plan: Plan | undefined;
  return (shell) => {
    if (shell.session.waitsForFiles) return undefined;
    if (rounds < HOT && ++rounds === HOT && !jumpsInCondition(node))
      plan = (require('./hot-loops/generate.ts') as typeof Generate).generatePlan(shell, node);
    return plan;
  };
}

function looping(node: While | ArithmeticFor, prepare: Loop['prepare']): Code {
  // `words` is spelled out so that all loops have one shape for the engine.
  let loop: Loop | undefined;
  return (shell) =>
    new Progress(
      shell,
      (loop ??= { prepare, body: codeOf(node.body), betterPlan: planWhenHot(node), words: undefined }),
    ).run();
}

export function compileWhile(node: While): Code {
  const { keyword, condition } = node;
  const prepare = chain(tested(compile(condition)), (shell, status) => {
    if ((status === 0) === (keyword === 'while')) return Round.Run;
    // The status of a `continue` in the condition ends the loop as any other would.
    if (shell.jump !== Jump.Return && shell.jumpLevels === 1) shell.jump = Jump.None;
    return Round.Stop;
  });
  return looping(node, prepare);
}

function roundFor(outcome: Outcome): Round {
  return outcome === Outcome.True ? Round.Run : outcome === Outcome.False ? Round.Stop : Round.Fail;
}

/** The three expressions as commands. One that is empty is undefined. */
export function headersOf({ setup, condition, update, line }: ArithmeticFor): (ArithmeticCommand | undefined)[] {
  return [setup, condition, update].map((word) => {
    const text = word.text.trimStart();
    if (text === '') return undefined;
    const [first, ...rest] = word.parts;
    const parts = first.type === 'Literal' ? [{ ...first, value: first.value.trimStart() }, ...rest] : word.parts;
    return { type: 'ArithmeticCommand', expression: { ...word, text, parts }, start: word.start, end: word.end, line };
  });
}

export function compileArithmeticFor(node: ArithmeticFor): Code {
  const [setup, condition, update] = headersOf(node).map((header): Code =>
    header ? compileArithmeticTest(header) : () => Outcome.True,
  );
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
  return looping(node, prepare);
}

/** A name reference as the loop's variable is pointed at each word in turn. */
export function assignLoopVariable(shell: Shell, name: Bytes, value: Bytes): Round {
  const isReference = shell.variables.find(name)?.has(Attribute.Nameref);
  try {
    if (isReference) assignDirectly(shell, { name }, value);
    else assign(shell, name, value);
    return Round.Run;
  } catch (error) {
    const onlyFails = error instanceof ReadonlyError || (isReference && error instanceof ShellError);
    if (!onlyFails || shell.options.posix) throw error;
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
  const betterPlan = planWhenHot(node);
  const assignAfter = (shell: Shell, step: Step<number>, value: Bytes): Step<Round> =>
    after(step, () => assignLoopVariable(shell, name, value));
  return overWords(node, (shell, values) => {
    const prepare = (_: Shell, count: number): Step<Round> =>
      count === values.length ? Round.Stop : assignAfter(shell, header(shell), values[count]);
    return new Progress(shell, { prepare, body: codeOf(node.body), betterPlan, words: values }).run();
  });
}
