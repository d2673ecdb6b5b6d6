import type { Context } from '../../builtins/utilities/shared/context.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { type Channel, CHUNK } from '../runtime/channels/channel.ts';
import type { Process } from '../runtime/jobs/process.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import { settle, type Task } from '../runtime/step.ts';
import { isSystemError, SystemError } from '../runtime/system-error.ts';
import type { Utility } from '../runtime/utility.ts';
import { checkOptions, type OptionNames } from './option-names.ts';
import type { RunOptions } from './options.ts';
import { resultOf, type RunResult } from './result.ts';
import { environmentOf } from './setting.ts';
import { toBytes, toWord } from './text.ts';

/** The folder and the variables start from the command's own. */
export interface CommandRunOptions extends Pick<RunOptions, 'args' | 'cwd' | 'env'> {
  /** Without it, standard input is empty. */
  stdin?: string | Uint8Array;
}

const NAMES: OptionNames = {
  of: "a command's run",
  known: ['args', 'cwd', 'env', 'stdin'],
  advice: [
    [/^(?:timeout|limits|signal|fs|strict)$/, 'the script shares the limits and files of the run that it is in'],
  ],
};

const NEW_SHELL: Utility = { run: (host, name, args) => host.runShell(name, args) };

/** A process of its own for a task, so that all three streams can move at once. */
function alongside(context: Context, task: Task<void>): Process {
  const utility: Utility = {
    *run() {
      yield* task;
      return 0;
    },
  };
  return context.host.start([context.name], { utility });
}

function* pour(data: Bytes, writer: Channel): Task<void> {
  try {
    yield* settle(writer.write(data));
  } catch (error) {
    if (!isSystemError(error, 'EPIPE')) throw error;
  }
}

function* gather(context: Context, reader: Channel, into: { data: Bytes }): Task<void> {
  for (let data; (data = yield* settle(reader.read(CHUNK)));) {
    context.budget.checkSize(into.data.length + data.length);
    into.data += data;
  }
}

function* runToEnd(
  context: Context,
  argv: Bytes[],
  input: Bytes,
  place: { directory?: Bytes; environment: Bytes[] },
): Task<RunResult> {
  const { host } = context;
  const [stdin, stdout, stderr] = [host.pipe(), host.pipe(), host.pipe()];
  const held = [stdin, stdout, stderr].flatMap(({ reader, writer }) => [context.hold(reader), context.hold(writer)]);
  const [output, errors] = [context.budget.keep({ data: '' }), context.budget.keep({ data: '' })];
  const started: Process[] = [];
  const feed = function* (): Task<void> {
    yield* pour(input, stdin.writer);
    context.release(stdin.writer);
  };
  try {
    if (place.directory !== undefined) yield* context.preload(place.directory);
    const descriptors = { 0: stdin.reader, 1: stdout.writer, 2: stderr.writer };
    started.push(host.start(argv, { ...place, descriptors, utility: NEW_SHELL }));
    for (const channel of Object.values(descriptors)) context.release(channel);
    started.push(alongside(context, feed()), alongside(context, gather(context, stderr.reader, errors)));
    yield* gather(context, stdout.reader, output);
    for (const process of started) yield* process.ended();
    return resultOf(output.data, errors.data, started[0].status!);
  } catch (error) {
    for (const process of started) if (process.status === undefined) process.kill(Signal.Terminate);
    throw isSystemError(error) && started.length === 0 ? new SystemError(error.code, `cwd: ${error.message}`) : error;
  } finally {
    for (const channel of held) context.release(channel);
  }
}

/** @internal */
export function runNested(context: Context, script: string, options: CommandRunOptions): Task<RunResult> {
  checkOptions(options, NAMES);
  const { args = [], cwd, env = {}, stdin = '' } = options;
  if (!Array.isArray(args)) throw new TypeError('args must be an array');
  const words = args.map((arg: string) => toWord(arg, 'each of args'));
  const replaced = Object.keys(env).map((name) => toBytes(`${name}=`, 'a name'));
  const kept = context.host.environment().filter((entry) => !replaced.some((start) => entry.startsWith(start)));
  const argv = ['limpet', '-c', '--', toWord(script, 'the script'), context.name, ...words];
  return runToEnd(context, argv, toBytes(stdin, 'stdin'), {
    directory: cwd === undefined ? undefined : toWord(cwd, 'cwd'),
    environment: [...kept, ...environmentOf({}, env)],
  });
}
