import type { Bytes } from '../../../grammar/bytes.ts';
import type { Shell } from '../../runtime/shell.ts';
import { isSetOption, isShoptOption, OPTION_LETTERS, type SetOption, type ShoptOption } from '../../state/options.ts';
import { BASH_VERSION, LIMPET_VERSION, type Startup } from './startup.ts';

export const USAGE = `Usage: limpet [options] [file [argument ...]]
       limpet [options] -c string [name [argument ...]]
       limpet [options] -s [argument ...]
       limpet --check file ...
`;

const HELP = `${USAGE}
Runs a bash script from a file, a string or standard input.

  -c               run the string; name becomes $0
  -s               read the script from standard input
  -n               check the syntax and run nothing
  --check          run nothing, and list what keeps each file from working everywhere:
                   syntax errors, and commands and options that are not built in
  --dry-run        touch no file and start no program, then list what would have changed
  --diff           with --dry-run, show the changed contents too
  -i               prompt for commands, and go on after errors
  -r, --restricted refuse cd, commands with a slash, output redirections and changes to PATH
  -l, --login      read /etc/profile and the user's profile first
  -${[...OPTION_LETTERS.keys()].join('')}
                   as for the set builtin; + turns one off
  -o option        as for set -o
  -O option        as for shopt -s
  --posix          follow POSIX where bash differs from it
  --utilities=mode which grep, sed and so on run: auto (the default), builtin or host
  --noprofile      with -l, read no profile
  --rcfile file    when interactive, read this file in place of ~/.limpetrc
  --norc           when interactive, read no such file
  --noediting      when interactive, read plain lines
  --help           print this text
  --version        print the version

LIMPET_HOST=portable runs without native calls. LIMPET_NESTED=process gives every nested
shell a process of its own. "limpet -c help" lists the builtins.
`;

export class ArgumentError extends Error {}

export interface Arguments {
  /** The letters and long names of the flags that are not shell options. */
  readonly flags: Set<string>;
  readonly setOptions: [SetOption, boolean][];
  readonly shoptOptions: [ShoptOption, boolean][];
  readonly operands: readonly Bytes[];
  readonly rcFile: Bytes | undefined;
  readonly utilityMode: Bytes | undefined;
}

const LONG_FLAGS = [
  'check',
  'help',
  'version',
  'login',
  'noprofile',
  'norc',
  'noediting',
  'dry-run',
  'diff',
  'restricted',
];

/** Bash takes these after a single dash too. */
const LONG_OPTIONS = [...LONG_FLAGS, 'posix', 'verbose', 'rcfile', 'init-file'];

export function parseArguments(args: readonly Bytes[]): Arguments {
  const rest = [...args];
  const flags = new Set<string>();
  const setOptions: Arguments['setOptions'] = [];
  const shoptOptions: Arguments['shoptOptions'] = [];
  let rcFile: Bytes | undefined;
  let utilityMode: Bytes | undefined;

  const valueOf = (option: Bytes): Bytes => {
    const value = rest.shift();
    if (value === undefined) throw new ArgumentError(`${option}: option requires an argument`);
    return value;
  };
  const takeLong = (name: string): void => {
    if (name === 'posix' || name === 'verbose') setOptions.push([name, true]);
    else if (name === 'rcfile' || name === 'init-file') rcFile = valueOf(`--${name}`);
    else if (name.startsWith('utilities=')) utilityMode = name.slice(name.indexOf('=') + 1);
    else if (LONG_FLAGS.includes(name)) flags.add(name);
    else throw new ArgumentError(`--${name}: invalid option`);
  };
  const takeLetter = (sign: string, letter: string): void => {
    if ('csil'.includes(letter)) return void flags.add(letter === 'l' ? 'login' : letter);
    if (letter === 'r' && sign === '-') return void flags.add('restricted');
    if (letter === 'r' && !flags.has('restricted')) return;
    const name = letter === 'o' || letter === 'O' ? valueOf(sign + letter) : OPTION_LETTERS.get(letter);
    if (name === undefined) throw new ArgumentError(`${sign}${letter}: invalid option`);
    if (letter === 'O' && isShoptOption(name)) shoptOptions.push([name, sign === '-']);
    else if (letter !== 'O' && isSetOption(name)) setOptions.push([name, sign === '-']);
    else throw new ArgumentError(`${name}: invalid ${letter === 'O' ? 'shell ' : ''}option name`);
  };

  while (/^[-+]/.test(rest[0] ?? '')) {
    const arg = rest.shift()!;
    if (arg === '-' || arg === '--') break;
    if (arg.startsWith('--') || LONG_OPTIONS.includes(arg.slice(1))) takeLong(arg.replace(/^--?/, ''));
    else for (const letter of arg.slice(1)) takeLetter(arg[0], letter);
  }
  if (flags.has('c') && rest.length === 0) throw new ArgumentError('-c: option requires an argument');
  if (flags.has('check') && (rest.length === 0 || flags.has('c') || flags.has('s')))
    throw new ArgumentError('--check: takes the names of files');
  if (flags.has('diff') && !flags.has('dry-run')) throw new ArgumentError('--diff: goes with --dry-run');
  return { flags, setOptions, shoptOptions, operands: rest, rcFile, utilityMode };
}

/** What to print in place of running anything. */
export function informationFor({ flags }: Arguments): Bytes | undefined {
  if (flags.has('help')) return HELP;
  return flags.has('version')
    ? `limpet ${LIMPET_VERSION}, compatible with GNU bash, version ${BASH_VERSION}\n`
    : undefined;
}

export type Role = Pick<Startup, 'name' | 'args' | 'input' | 'interactive' | 'script' | 'restricted' | 'privileged'>;

export function describeStart(
  { flags, operands, setOptions }: Arguments,
  shellName: Bytes,
  isOnTerminal: () => boolean,
): Role {
  const input = flags.has('c') ? 'string' : flags.has('s') || operands.length === 0 ? 'stdin' : 'file';
  const [name = shellName, ...args] =
    input === 'stdin' ? [shellName, ...operands] : operands.slice(input === 'string' ? 1 : 0);
  const interactive = flags.has('i') || (input === 'stdin' && isOnTerminal());
  const restricted = flags.has('restricted') || /(?:^|\/)-?rbash$/.test(shellName);
  return {
    input,
    interactive,
    script: input === 'file' ? operands[0] : undefined,
    name,
    args,
    restricted,
    privileged: new Map(setOptions).get('privileged'),
  };
}

export function applyOptions(
  shell: Shell,
  { flags, operands, setOptions, shoptOptions }: Arguments,
  shellName: Bytes,
): void {
  if (shellName === 'sh') shell.setOption('posix', true);
  for (const [name, on] of setOptions) shell.setOption(name, on);
  for (const [name, on] of shoptOptions) if (name !== 'restricted_shell') shell.setShopt(name, on);
  shell.setShopt('login_shell', flags.has('login'));
  if (flags.has('c')) shell.variables.set('BASH_EXECUTION_STRING', operands[0]);
}
