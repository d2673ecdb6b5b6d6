import type { Bytes } from '../../../grammar/bytes.ts';
import type { System } from '../host.ts';

/** These numbers are the same on every system. */
export const Signal = { Hangup: 1, Interrupt: 2, Quit: 3, Kill: 9, Pipe: 13, Terminate: 15 } as const;

/** Tells a limpet that another has started which signals to ignore, since Node resets them. Scripts never see it. */
export const IGNORED_SIGNALS_VARIABLE = 'LIMPET_IGNORED_SIGNALS';

export type DefaultAction = 'terminate' | 'ignore' | 'stop' | 'continue';

const DESCRIPTIONS: Readonly<Record<string, string>> = {
  HUP: 'Hangup',
  INT: 'Interrupt',
  QUIT: 'Quit',
  ILL: 'Illegal instruction',
  TRAP: 'Trace/breakpoint trap',
  ABRT: 'Aborted',
  BUS: 'Bus error',
  FPE: 'Floating point exception',
  KILL: 'Killed',
  USR1: 'User defined signal 1',
  SEGV: 'Segmentation fault',
  USR2: 'User defined signal 2',
  PIPE: 'Broken pipe',
  ALRM: 'Alarm clock',
  TERM: 'Terminated',
  XCPU: 'CPU time limit exceeded',
  XFSZ: 'File size limit exceeded',
  SYS: 'Bad system call',
};

export function defaultAction(name: Bytes | undefined): DefaultAction {
  if (name === 'CONT') return 'continue';
  if (name === 'CHLD' || name === 'URG' || name === 'WINCH') return 'ignore';
  return name === 'STOP' || name === 'TSTP' || name === 'TTIN' || name === 'TTOU' ? 'stop' : 'terminate';
}

export function describeSignal(system: System, signal: number): Bytes {
  return DESCRIPTIONS[system.signals.get(signal) ?? ''] ?? `Signal ${signal}`;
}

/** Reads a number or a name, in any case and with or without `SIG`. 0 is `EXIT`. */
export function parseSignal(system: System, text: Bytes): number | undefined {
  if (/^\s*\+?\d+\s*$/.test(text))
    return Number(text) === 0 || system.signals.has(Number(text)) ? Number(text) : undefined;
  const wanted = text.toUpperCase();
  if (wanted === 'EXIT') return 0;
  for (const [signal, name] of system.signals) if (wanted === name || wanted === `SIG${name}`) return signal;
  return undefined;
}
