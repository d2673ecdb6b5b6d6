import type { Bytes } from '../../grammar/bytes.ts';
import { assign, assignList, assignReference, requireReference } from '../../src/expand/assign.ts';
import { variableText } from '../../src/expand/parameters/namerefs.ts';
import { withLiteralKey } from '../../src/expand/parameters/subscripts.ts';
import { separatorsOf } from '../../src/expand/separators.ts';
import { keeping } from '../../src/runtime/budget/keeping.ts';
import type { Channel } from '../../src/runtime/channels/channel.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { settle, supervise, type Task } from '../../src/runtime/step.ts';
import { isSystemError } from '../../src/runtime/system-error.ts';
import { ShellError } from '../../src/state/errors.ts';
import { Slot } from '../../src/state/variables.ts';
import { builtin, type Call } from '../define.ts';
import { requireCount, requireName } from '../operands.ts';
import { delimiterOf, INPUT_OPTIONS, inputChannel, withTraps } from './input.ts';
import { Line } from './read-line.ts';

const OPTIONS = {
  ...INPUT_OPTIONS,
  edit: { short: 'e', help: 'on a terminal, use the line editor, with completion of paths' },
  raw: { short: 'r', help: 'take backslashes as they are' },
  silent: { short: 's', help: 'do not show what is typed' },
  array: { short: 'a', value: 'array', help: 'put the fields into this array' },
  initial: { short: 'i', value: 'text', help: 'with -e on a terminal, start the line with this text' },
  atMost: { short: 'n', value: 'nchars', help: 'stop after this many characters' },
  exactly: {
    short: 'N',
    value: 'nchars',
    help: 'read this many characters, past any delimiter, and do not split them',
  },
  prompt: { short: 'p', value: 'prompt', help: 'print this first, if the input is a terminal' },
  timeout: { short: 't', value: 'timeout', help: 'give up after this many seconds; 0 asks whether there is input' },
} as const;

type ReadCall = Call<typeof OPTIONS>;

/** 128 + SIGALRM */
const TIMED_OUT = 142;

const REPLY = new Slot('REPLY');
const TMOUT = new Slot('TMOUT');

class Timeout extends Error {}

function timeoutOf(shell: Shell, option: Bytes | undefined): number | undefined {
  if (option === undefined) return (shell.variables.findIn(TMOUT) && Number(variableText(shell, 'TMOUT'))) || undefined;
  if (!/^\+?\d*(?:\.\d*)?$/.test(option)) throw new ShellError(`${option}: invalid timeout specification`);
  return Number(option) || 0;
}

function withTimeout(shell: Shell, task: Task<void>, seconds: number): Task<void> {
  const { clock } = shell.host;
  const deadline = clock.now() + 1000 * seconds;
  return supervise(task, clock.until(deadline), () => {
    if (clock.now() >= deadline) throw new Timeout();
  });
}

function store(shell: Shell, line: Line, { options, operands, memo }: ReadCall): void {
  const splits = options.exactly === undefined;
  if (options.array !== undefined) {
    return assignList(
      shell,
      requireName(options.array),
      splits ? line.split(separatorsOf(shell), shell.session.quota.items + 1) : [line.text],
    );
  }
  if (operands.length === 0) return assign(shell, REPLY, line.text);
  const fields = splits ? line.split(separatorsOf(shell), operands.length) : [line.text];
  for (let index = 0; index < operands.length; index++) {
    const name = operands[index];
    const field = index < fields.length ? fields[index] : '';
    const slot = memo.slotFor(index, name);
    if (slot !== undefined) assign(shell, slot, field);
    else assignReference(shell, requireReference(withLiteralKey(shell, name)), field);
  }
}

/** Prompts, and sets the terminal up. Gives what undoes that. */
function prepareTerminal(shell: Shell, channel: Channel, line: Line, { options }: ReadCall): (() => void) | undefined {
  const lines = (options.atMost ?? options.exactly ?? options.delimiter) === undefined;
  const initial = options.edit ? options.initial : undefined;
  if ((lines && !options.silent && (options.prompt ?? initial) === undefined) || !channel.isTerminal())
    return undefined;
  const restore = lines && !options.silent ? undefined : channel.setTerminalMode({ echo: !options.silent, lines });
  line.text = initial ?? '';
  shell.post((options.prompt ?? '') + line.text);
  return restore;
}

/** The editor draws on standard error, with escape sequences. A background job must leave the terminal's mode alone. */
function canEdit(shell: Shell, channel: Channel): boolean {
  const canDraw = shell.descriptors.get(2)?.isTerminal() && shell.variables.text('TERM') !== 'dumb';
  return !!canDraw && channel.isTerminal() && shell.session.repl !== undefined && !shell.process.backgroundGroup;
}

/** It takes several of the editor's lines where Enter is not the delimiter, or has a backslash before it. */
function* readEdited(shell: Shell, channel: Channel, line: Line, { options }: ReadCall): Task<void> {
  for (let { prompt = '', initial = '' } = options; !line.isComplete; prompt = initial = '') {
    const receive = (text: Bytes): void => line.addTyped(text);
    const request = { prompt, initial, isSecret: options.silent === true, receive, ...line.remainder };
    if (!(yield* shell.session.repl!.readText(shell, channel, request))) break;
  }
}

function explained(error: unknown, { options }: ReadCall): unknown {
  return isSystemError(error) ? new ShellError(`read error: ${options.descriptor ?? 0}: ${error.message}`) : error;
}

function* finish(
  shell: Shell,
  task: Task<void>,
  line: Line,
  call: ReadCall,
  restore: (() => void) | undefined,
): Task<number> {
  let status = TIMED_OUT;
  try {
    yield* settle(keeping(shell.session, line, withTraps(shell, task)));
    status = line.isComplete ? 0 : 1;
  } catch (error) {
    if (!(error instanceof Timeout)) throw explained(error, call);
  } finally {
    restore?.();
  }
  store(shell, line, call);
  return status;
}

export const read = builtin({
  name: 'read',
  operands: '[name ...]',
  summary: 'Read a line and split it into variables, or put it into REPLY.',
  options: OPTIONS,
  run(shell, call) {
    const { options, operands } = call;
    const countOption = options.exactly ?? options.atMost;
    const count = countOption === undefined ? undefined : requireCount(countOption, 'invalid number');
    const timeout = timeoutOf(shell, options.timeout);
    const channel = inputChannel(shell, options.descriptor);
    if (timeout === 0) return channel.isReady() ? 0 : 1;
    if (operands.length > 0 && !call.memo.slotFor(0, operands[0])) requireReference(withLiteralKey(shell, operands[0]));
    const delimiter = options.exactly === undefined ? delimiterOf(options.delimiter) : undefined;
    const line = new Line({
      delimiter,
      count,
      raw: options.raw === true,
      utf8: shell.utf8,
      quota: shell.session.quota,
    });
    const edits = options.edit && canEdit(shell, channel);
    const restore = edits ? undefined : prepareTerminal(shell, channel, line, call);
    let task: Task<void> | undefined;
    try {
      task = edits ? readEdited(shell, channel, line, call) : line.readFrom(channel);
      if (task) return finish(shell, timeout ? withTimeout(shell, task, timeout) : task, line, call, restore);
    } catch (error) {
      throw explained(error, call);
    } finally {
      if (!task) restore?.();
    }
    store(shell, line, call);
    return line.isComplete ? 0 : 1;
  },
});
