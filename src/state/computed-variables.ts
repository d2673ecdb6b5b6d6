import type { Bytes } from '../../grammar/bytes.ts';
import { print, printHeader } from '../../grammar/load-printer.ts';
import { AssociativeArray, IndexedArray } from './arrays.ts';
import { parseInteger } from './integer.ts';
import type { Frame, State } from './state.ts';
import { Attribute, type Computed } from './variable.ts';

const RANDOM_MODULUS = 2 ** 31 - 1;

/** The minimal standard generator, folded to 15 bits as bash does, so that a seed gives bash's sequence. */
function nextRandom(state: State): number {
  const random = (state.random ??= { seed: Math.floor(Math.random() * RANDOM_MODULUS), last: 0 });
  const previous = random.last;
  while (random.last === previous) {
    random.seed = ((random.seed || 123459876) * 16807) % RANDOM_MODULUS;
    random.last = ((state.compatibility > 50 ? random.seed >>> 16 : 0) ^ random.seed) & 0x7fff;
  }
  return random.last;
}

/** The call stack, innermost first. A script file is its outermost frame. */
export function callStack(state: State): Frame[] {
  const frames: Frame[] = [];
  for (let { frame } = state; frame; frame = frame.caller) frames.push(frame);
  const { script: source } = state.invocation;
  if (source !== undefined)
    frames.push({ name: 'main', isFunction: false, source, callLine: 0, args: undefined, caller: undefined });
  return frames;
}

function stackOf(pick: (frame: Frame) => Bytes): Computed {
  return { get: (state) => new IndexedArray(callStack(state).map(pick)) };
}

/** Calls are recorded only under extdebug. Without it, a first look from outside any function records the script's. */
function argumentStackOf(pick: (args: readonly Bytes[]) => Bytes | Bytes[]): Computed {
  return {
    get(state) {
      if (state.variables.functionDepth === 0) state.firstArguments ??= state.positional.all();
      const lists = [...callStack(state).map((frame) => frame.args), state.firstArguments];
      return new IndexedArray(lists.flatMap((args) => (args ? pick(args) : [])));
    },
  };
}

function enabled(options: Readonly<Record<string, boolean>>): Bytes {
  return Object.keys(options)
    .filter((name) => options[name])
    .join(':');
}

function currentCommand({ command }: State): Bytes {
  if (command?.type === 'Case') return `${printHeader(command)} `;
  return command?.type === 'For' ? printHeader(command) : command ? print(command) : '';
}

function realTime(): Bytes {
  const [coarse, fine] = [Date.now(), performance.timeOrigin + performance.now()];
  // The fine clock stands still while the machine sleeps, so it is trusted only while it agrees with the coarse one.
  const micros = Math.floor(1000 * (Math.abs(fine - coarse) < 50 ? fine : coarse + (fine % 1)));
  return `${Math.floor(micros / 1e6)}.${String(micros % 1e6).padStart(6, '0')}`;
}

const { Indexed, Associative, Integer, Readonly } = Attribute;

const COMPUTED: readonly [name: Bytes, attributes: number, behaviour: Computed][] = [
  ['_', 0, { get: (state) => state.lastArgument }],
  ['LINENO', 0, { get: (state) => String(state.line) }],
  ['BASHPID', Integer, { get: (state) => String(state.pid) }],
  [
    'BASH_SUBSHELL',
    0,
    {
      get: (state) => String(state.level + state.levelOffset),
      set: (state, value) => void (state.levelOffset = Number(parseInteger(value) ?? 0) - state.level),
    },
  ],
  ['BASH_COMMAND', 0, { get: currentCommand }],
  ['BASH_ARGV0', 0, { get: (state) => state.name, set: (state, value) => void (state.name = value) }],
  ['EPOCHSECONDS', 0, { get: () => String(Math.floor(Date.now() / 1000)) }],
  ['EPOCHREALTIME', 0, { get: realTime }],
  ['SRANDOM', Integer, { get: () => String(crypto.getRandomValues(new Uint32Array(1))[0]) }],
  ['SHELLOPTS', Readonly, { get: (state) => enabled(state.options) }],
  ['BASHOPTS', Readonly, { get: (state) => enabled(state.shopt) }],
  ['PIPESTATUS', Indexed, { get: (state) => new IndexedArray([state.pipeStatus].flat().map(String)) }],
  [
    'DIRSTACK',
    Indexed,
    {
      get: (state) => new IndexedArray([state.logicalDirectory, ...state.directoryStack]),
      set(state, path, key) {
        state.directoryStack = state.directoryStack.map((old, index) => (String(index + 1) === key ? path : old));
      },
    },
  ],
  ['BASH_SOURCE', Indexed, stackOf((frame) => frame.source)],
  ['BASH_LINENO', Indexed, stackOf((frame) => String(frame.callLine))],
  ['BASH_ARGC', Indexed, argumentStackOf((args) => String(args.length))],
  ['BASH_ARGV', Indexed, argumentStackOf((args) => args.toReversed())],
  [
    'FUNCNAME',
    Indexed,
    {
      get: (state) =>
        state.variables.functionDepth > 0 ? new IndexedArray(callStack(state).map((frame) => frame.name)) : undefined,
    },
  ],
  [
    'RANDOM',
    Integer,
    {
      get: (state) => String(nextRandom(state)),
      set: (state, value) => void (state.random = { seed: Number(BigInt.asUintN(32, BigInt(value))), last: 0 }),
    },
  ],
  [
    'SECONDS',
    Integer,
    {
      get: (state) => String(Math.floor(Date.now() / 1000) - Math.floor(state.startTime / 1000)),
      set: (state, value) => void (state.startTime = Date.now() - 1000 * Number(parseInteger(value) ?? 0)),
    },
  ],
  [
    'BASH_ALIASES',
    Associative,
    {
      get: (state) => new AssociativeArray(new Map(state.aliases.entries())),
      set: (state, value, key = '0') => state.aliases.set(key, value),
    },
  ],
  [
    'BASH_CMDS',
    Associative,
    {
      get: (state) => new AssociativeArray(new Map(state.hashed.entries().map(([name, { path }]) => [name, path]))),
      set: (state, path, key = '0') => state.hashed.set(key, { path, hits: 0 }),
    },
  ],
];

export function defineComputedVariables({ variables }: State): void {
  for (const [name, attributes, behaviour] of COMPUTED) {
    const variable = variables.writable(name);
    variable.computed = behaviour;
    variable.attributes |= attributes;
  }
}
