import type { Bytes } from '../../../../grammar/bytes.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { utility } from '../../shared/define.ts';
import { Failure, Misuse } from '../../shared/errors.ts';
import { exampleOf, type Terminal, terminalNamed } from './terminals.ts';

const [ABSENT, USAGE, UNKNOWN_TERMINAL, UNKNOWN_CAPABILITY] = [1, 2, 3, 4];

/** The terminal with its present size. The variables count only where it was not named with `-T`. */
function sized({ host }: Context, terminal: Terminal, usesVariables: boolean): Terminal {
  const size = [2, 1, 0].map((number) => host.descriptor(number)?.terminalSize()).find(Boolean);
  const asked = (name: Bytes): number => (usesVariables && Math.max(0, Math.trunc(Number(host.variable(name))))) || 0;
  return { ...terminal, cols: asked('COLUMNS') || size?.columns || 80, lines: asked('LINES') || size?.rows || 24 };
}

/** The requests that are several capabilities in a row. */
function withSequences(terminal: Terminal, keepsScrollback: boolean): Terminal {
  const joined = (...names: string[]): Bytes => names.map((name) => terminal[name] ?? '').join('');
  const clear = terminal.clear && { clear: keepsScrollback ? joined('clear') : joined('clear', 'E3') };
  return { ...terminal, ...clear, init: joined('is2'), reset: joined('rs1', 'rs2') };
}

/** Answers a row of capabilities, each followed by its numbers, and stops at the first that the terminal lacks. */
function answer({ stdout }: Context, terminal: Terminal, request: readonly Bytes[]): number {
  for (const words = [...request]; words.length > 0;) {
    const name = words.shift()!;
    const value = Object.hasOwn(terminal, name) ? terminal[name] : undefined;
    const kind = typeof (value ?? exampleOf(name));
    if (kind === 'undefined')
      throw new Unsupported(`unknown or unsupported terminfo capability '${name}'`, UNKNOWN_CAPABILITY);
    if (kind === 'number') stdout.write(`${typeof value === 'number' ? value : -1}\n`);
    else if (value === undefined) return name === 'clear' ? USAGE : ABSENT;
    else if (typeof value === 'string') stdout.write(value);
    else if (typeof value === 'function') {
      if (words.length === 0) throw new Failure(`the capability '${name}' needs a number`, UNKNOWN_CAPABILITY);
      const [first = 0, second = 0] = words.splice(0, value.length).map((word) => Math.trunc(Number(word)) || 0);
      stdout.write(value(first, second));
    }
  }
  return 0;
}

export const tput = utility({
  summary: 'print the control sequence or the number that a terminal has for a capability',
  operands: 'CAPABILITY [NUMBER]...',
  modelledOn: 'ncurses',
  options: {
    type: { short: 'T', value: 'TYPE', help: 'use this kind of terminal, not the one in TERM' },
    script: { short: 'S', help: 'read the requests from standard input, one on each line' },
    keep: { short: 'x', help: 'with clear, keep the lines that have scrolled away' },
  },
  failureStatus: USAGE,
  *run({ options, operands }, context) {
    // A Windows console understands xterm's sequences, and sets no TERM.
    const name = options.type ?? context.host.variable('TERM') ?? (context.files.conventions && 'xterm-256color');
    if (!name) throw new Failure('No value for $TERM and no -T specified');
    const known = terminalNamed(name);
    if (!known) throw new Failure(`unknown terminal "${name}"`, UNKNOWN_TERMINAL);
    const terminal = withSequences(sized(context, known, options.type === undefined), options.keep === true);
    if (!options.script && operands.length === 0) throw new Misuse('missing operand');
    if (!options.script) return answer(context, terminal, operands);
    const input = yield* context.open('-');
    let failures = 0;
    for (let line; (line = yield* input.line()) !== undefined;)
      if (answer(context, terminal, line.match(/\S+/g) ?? []) !== 0) failures++;
    return failures && UNKNOWN_CAPABILITY + failures;
  },
});
