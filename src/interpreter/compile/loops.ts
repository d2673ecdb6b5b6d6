import type { ArithmeticCommand, ArithmeticFor, For, While } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import { assign, assignDirectly } from '../../expand/assign.ts';
import { compileWords } from '../../expand/fields.ts';
import { keeping } from '../../runtime/budget/keeping.ts';
import { Jump, type Shell } from '../../runtime/shell.ts';
import { after, chain, type Step, type Task } from '../../runtime/step.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { ReadonlyError, ShellError } from '../../state/errors.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { compileArithmeticTest, Outcome } from './arithmetic-command.ts';
import type { Code } from '../execute/code.ts';
import { Site } from '../execute/site.ts';
import { compile } from './compile.ts';
import { compileCounting } from './counting.ts';
import { type Header, Round, runLoop } from './rounds.ts';
import { closingSubstitutions } from './open-substitutions.ts';
import { tracer } from '../execute/trace.ts';

function looping(node: While | ArithmeticFor, header: Header): Code {
  let body: Code | undefined;
  return (shell) => runLoop(shell, header, (body ??= compile(node.body)));
}

export function compileWhile(node: While): Code {
  const condition = compile(node.condition);
  const isWhile = node.keyword === 'while';
  const decide = (shell: Shell, status: number): Round => {
    shell.testing--;
    if ((status === 0) === isWhile) return Round.Run;
    // The status of a `continue` in the condition ends the loop as any other would.
    if (shell.jump !== Jump.Return && shell.jumpLevels === 1) shell.jump = Jump.None;
    return Round.Stop;
  };
  const decideLater = (shell: Shell, task: Task<number>): Step<Round> => after(task, (status) => decide(shell, status));
  return looping(node, (shell) => {
    shell.testing++;
    const step = condition(shell);
    return typeof step === 'number' ? decide(shell, step) : decideLater(shell, step);
  });
}

function roundFor(outcome: Outcome): Round {
  return outcome === Outcome.True ? Round.Run : outcome === Outcome.False ? Round.Stop : Round.Fail;
}

/** The three expressions as commands. One that is empty is undefined. */
function headersOf({ setup, condition, update, line }: ArithmeticFor): (ArithmeticCommand | undefined)[] {
  return [setup, condition, update].map((word) => {
    const text = word.text.trimStart();
    if (text === '') return undefined;
    const [first, ...rest] = word.parts;
    const parts = first.type === 'Literal' ? [{ ...first, value: first.value.trimStart() }, ...rest] : word.parts;
    return { type: 'ArithmeticCommand', expression: { ...word, text, parts }, start: word.start, end: word.end, line };
  });
}

export function compileArithmeticFor(node: ArithmeticFor): Code {
  const headers = headersOf(node);
  const counting = headers[1] && headers[2] && compileCounting(headers[2], headers[1]);
  const [setup, condition, update] = headers.map((header): Code =>
    header ? compileArithmeticTest(header) : () => Outcome.True,
  );
  const decide = (shell: Shell, outcome: Outcome): Step<Round> => {
    const step = outcome === Outcome.Error ? outcome : condition(shell);
    return typeof step === 'number' ? roundFor(step) : after(step, roundFor);
  };
  const decideLater = (shell: Shell, task: Task<Outcome>): Step<Round> =>
    after(task, (outcome) => decide(shell, outcome));
  const prepare = (shell: Shell, count: number): Step<Round> => {
    const counted = count > 0 ? counting?.(shell) : undefined;
    if (counted !== undefined) return counted === Round.Fail ? decide(shell, Outcome.True) : counted;
    const step = (count === 0 ? setup : update)(shell);
    return typeof step === 'number' ? decide(shell, step) : decideLater(shell, step);
  };
  return looping(node, prepare);
}

/** A name reference as the loop's variable is pointed at each word in turn. */
export function assignLoopVariable(shell: Shell, slot: Slot, value: Bytes): Round {
  const isReference = shell.variables.findIn(slot)?.has(Attribute.Nameref);
  try {
    if (isReference) assignDirectly(shell, { name: slot.name }, value);
    else assign(shell, slot, value);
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
  const code = chain<Shell, readonly Bytes[], number>(words, (shell, values) =>
    keeping(shell.session, values, run(shell, values)),
  );
  return closingSubstitutions((shell) => {
    shell.line = node.line;
    if (isName(name)) return code(shell);
    shell.complain(`\`${name}': not a valid identifier`);
    if (shell.options.posix && !shell.isInteractive) throw new Exit(2);
    return (shell.status = 1);
  }, node.words ?? []);
}

export function announceHeader(node: For): Code {
  return new Site(node, () => (shell) => after(tracer(shell)?.traceHeader(shell, node), () => 0)).around(() => 0);
}

export function compileFor(node: For): Code {
  const slot = new Slot(node.variable.text);
  const announce = announceHeader(node);
  const assignAfter = (shell: Shell, task: Task<number>, value: Bytes): Step<Round> =>
    after(task, () => assignLoopVariable(shell, slot, value));
  const header: Header = (shell, count, words) => {
    if (count === words.length) return Round.Stop;
    const step = announce(shell);
    return typeof step === 'number'
      ? assignLoopVariable(shell, slot, words[count])
      : assignAfter(shell, step, words[count]);
  };
  let body: Code | undefined;
  return overWords(node, (shell, words) => runLoop(shell, header, (body ??= compile(node.body)), words));
}
