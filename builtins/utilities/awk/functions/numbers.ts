import { Failure } from '../../shared/errors.ts';
import { type Evaluate, numeric } from '../compile/code.ts';
import { isNumeric, parseNumber, toNumber } from '../runtime/values.ts';
import type { Builtin } from './table.ts';
import { currentTime } from './time.ts';

const MANTISSA = 2n ** 53n - 1n;

function unary(calculate: (value: number) => number): Builtin {
  return (args) => {
    const value = args.number(0);
    return numeric((machine) => calculate(value(machine)));
  };
}

/** For a function that is defined only from 0 on. */
function partial(name: 'log' | 'sqrt'): Builtin {
  return (args) => {
    const operand = args.number(0);
    return numeric((machine) => {
      const value = operand(machine);
      if (value < 0) machine.warn(`${name}: received negative argument ${machine.settings.text(value)}`);
      return Math[name](value);
    });
  };
}

function bitsOf(value: number): bigint {
  if (value < 0) throw new Failure(`negative value ${value} is not allowed in a bit operation`);
  return value < 2 ** 64 ? BigInt(Math.trunc(value)) : 0n;
}

/** gawk drops the high bits that a double has no room for, counting from the lowest bit that is set. */
function fromBits(bits: bigint): number {
  const word = BigInt.asUintN(64, bits);
  return Number(word & (MANTISSA * (word & -word)));
}

/** `quick` is the same operation for values of 31 bits. */
function bitwise(
  exact: (left: bigint, right: bigint) => bigint,
  quick: (left: number, right: number) => number,
): Builtin {
  const combine =
    (first: Evaluate<number>, second: Evaluate<number>): Evaluate<number> =>
    (machine) => {
      const left = first(machine);
      const right = second(machine);
      const isSmall = left >= 0 && left < 2 ** 31 && right >= 0 && right < 2 ** 31;
      const result = isSmall ? quick(left | 0, right | 0) : Infinity;
      return result < 2 ** 53 ? result : fromBits(exact(bitsOf(left), bitsOf(right)));
    };
  return (args) => numeric(args.rest(0, (index) => args.number(index)).reduce(combine));
}

function parseLiteral(text: string): number {
  if (/^0x[\da-f]/i.test(text)) return parseInt(text, 16);
  return /^0[0-7]+(?![\d.e])/i.test(text) ? parseInt(text, 8) : parseNumber(text);
}

export const NUMBER_FUNCTIONS = {
  cos: unary(Math.cos),
  exp(args) {
    const operand = args.number(0);
    return numeric((machine) => {
      const value = operand(machine);
      const result = Math.exp(value);
      if ((result === Infinity || result === 0) && Number.isFinite(value))
        machine.warn(`exp: argument ${machine.settings.text(value)} is out of range`);
      return result;
    });
  },
  int: unary(Math.trunc),
  log: partial('log'),
  sin: unary(Math.sin),
  sqrt: partial('sqrt'),
  atan2(args) {
    const [y, x] = [args.number(0), args.number(1)];
    return numeric((machine) => Math.atan2(y(machine), x(machine)));
  },
  rand: () => numeric(({ random }) => random.draw()),
  srand(args) {
    const seed = args.has(0) ? args.number(0) : currentTime;
    return numeric((machine) => machine.random.restart(Math.trunc(seed(machine))));
  },
  strtonum(args) {
    const operand = args.value(0);
    return numeric((machine) => {
      const value = operand(machine);
      return isNumeric(value) ? toNumber(value) : parseLiteral(machine.settings.text(value));
    });
  },
  and: bitwise(
    (left, right) => left & right,
    (left, right) => left & right,
  ),
  or: bitwise(
    (left, right) => left | right,
    (left, right) => left | right,
  ),
  xor: bitwise(
    (left, right) => left ^ right,
    (left, right) => left ^ right,
  ),
  lshift: bitwise(
    (left, right) => left << (right & 63n),
    (left, right) => left * 2 ** (right & 63),
  ),
  rshift: bitwise(
    (left, right) => left >> (right & 63n),
    (left, right) => Math.trunc(left / 2 ** (right & 63)),
  ),
  compl: unary((value) => fromBits(~bitsOf(value))),
} satisfies Record<string, Builtin>;
