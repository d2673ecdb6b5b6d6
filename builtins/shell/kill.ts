import type { Bytes } from '../../grammar/bytes.ts';
import { UsageError } from '../../src/runtime/command.ts';
import type { Shell } from '../../src/runtime/shell.ts';
import { parseSignal, Signal } from '../../src/runtime/jobs/signals.ts';
import { settle, type Step } from '../../src/runtime/step.ts';
import { isSystemError } from '../../src/runtime/system-error.ts';
import { ShellError } from '../../src/state/errors.ts';
import { parseInteger } from '../../src/state/integer.ts';
import { output, rawBuiltin } from '../define.ts';
import { eachOperand } from '../operands.ts';

const PER_ROW = 5;

export function signalTable(shell: Shell): Bytes {
  const cells = [...shell.host.system.signals].map(([number, name]) => `${String(number).padStart(2)}) SIG${name}`);
  return `${cells.map((cell, index) => cell + (index % PER_ROW === PER_ROW - 1 ? '\n' : '\t')).join('')}\n`;
}

function invalidSignal(text: Bytes): never {
  throw new ShellError(`${text}: invalid signal specification`);
}

/** Gives names for numbers and exit statuses, and numbers for names. */
function list(shell: Shell, operands: readonly Bytes[]): Step<number> {
  const { system } = shell.host;
  if (operands.length === 0)
    return output(shell, shell.options.posix ? `${[...system.signals.values()].join(' ')}\n` : signalTable(shell));
  return eachOperand(shell, 'kill', operands, (text) => {
    const number = Number(parseInteger(text));
    const answer = Number.isNaN(number)
      ? parseSignal(system, text)
      : number === 0
        ? 'EXIT'
        : system.signals.get(number > 128 ? number - 128 : number);
    return shell.print(`${answer ?? invalidSignal(text)}\n`);
  });
}

function send(shell: Shell, target: Bytes, signal: number): void {
  if (target.startsWith('%')) {
    const job = shell.jobs.named(target);
    const wasStopped = job.stoppedBy !== undefined;
    job.kill(signal);
    if (wasStopped && (signal === Signal.Terminate || signal === Signal.Hangup)) job.resume(shell.host.system);
    return;
  }
  const pid = parseInteger(target);
  if (typeof pid !== 'number' || (pid | 0) !== pid)
    throw new ShellError(`${target}: arguments must be process or job IDs`);
  const { group } = shell;
  if (pid === 0 && group && !group.staysWithShell && !shell.isInteractive) return group.kill(signal);
  try {
    shell.session.kill(pid, signal);
  } catch (error) {
    throw isSystemError(error) ? new ShellError(`(${pid}) - ${error.message}`) : error;
  }
}

export const kill = rawBuiltin({
  name: 'kill',
  operands: '[-sigspec] pid | jobspec ...',
  summary: 'Send a signal, by default SIGTERM, to processes or jobs.',
  options: {
    list: { short: 'l', help: 'list the signals, or translate between their names and numbers' },
    table: { short: 'L', help: 'the same as -l' },
    name: { short: 's', value: 'sigspec', help: 'the signal to send' },
    number: { short: 'n', value: 'signum', help: 'the same as -s' },
  },
  *run(shell, args) {
    let specification: Bytes | undefined;
    let lists = false;
    let index = 0;
    // Once the signal is known, a further argument with a dash is a process group.
    while (
      index < args.length &&
      /^-./.test(args[index]) &&
      (specification === undefined || /^-[-lLsn]$/.test(args[index]))
    ) {
      const arg = args[index++];
      if (arg === '--') break;
      if (arg === '-l' || arg === '-L') lists = true;
      else if (arg !== '-s' && arg !== '-n') specification = arg.replace(/^-(?:s(?=[A-Z])|n(?=\d))?/, '');
      else if ((specification = args[index++]) === undefined)
        throw new ShellError(`${arg}: option requires an argument`);
    }
    const operands = args.slice(index);
    if (lists) return yield* settle(list(shell, operands));
    const signal = parseSignal(shell.host.system, specification ?? 'TERM') ?? invalidSignal(specification!);
    if (operands.length === 0) throw new UsageError();
    let status = 1;
    for (const target of operands) {
      try {
        send(shell, target, signal);
        status = 0;
      } catch (error) {
        if (!(error instanceof ShellError)) throw error;
        shell.complain(`kill: ${error.message}`);
      }
    }
    // Subshells act on the signal only when they get a turn.
    yield shell.session.scheduler.turn;
    return status;
  },
});
