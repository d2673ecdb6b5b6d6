import type { Bytes } from '../../../grammar/bytes.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { Misuse } from '../shared/errors.ts';
import { type Arguments, Information, longNames, type OptionDeclaration } from '../shared/options.ts';

export const OPTIONS = {
  nullInput: { short: 'n', long: 'null-input', help: 'run the filter once, on null; input and inputs read the files' },
  rawInput: { short: 'R', long: 'raw-input', help: 'take each line as a string' },
  slurp: { short: 's', long: 'slurp', help: 'take all values as one array, or with -R all text as one string' },
  stream: { long: 'stream', help: 'take the input as events of the form [path, leaf]' },
  streamErrors: { long: 'stream-errors', help: 'the same, with a last event for malformed input' },
  seq: { long: 'seq', help: 'read and write JSON text sequences (RFC 7464)' },
  compact: { short: 'c', long: 'compact-output', help: 'print each value on one line' },
  tab: { long: 'tab', help: 'indent with tabs' },
  indent: { long: 'indent', value: 'N', help: 'indent with N spaces, up to 7' },
  rawOutput: { short: 'r', long: 'raw-output', help: 'print strings without quotes or escapes' },
  joinOutput: { short: 'j', long: 'join-output', help: 'the same, with no newline after a value' },
  rawOutput0: { long: 'raw-output0', help: 'the same, with a NUL byte after each value' },
  ascii: { short: 'a', long: 'ascii-output', help: 'escape every character beyond ASCII' },
  sortKeys: { short: 'S', long: 'sort-keys', help: 'print the keys of objects in order' },
  colour: { short: 'C', long: 'color-output', help: 'use the colours of JQ_COLORS, as on a terminal' },
  monochrome: { short: 'M', long: 'monochrome-output', help: 'use no colours' },
  unbuffered: { long: 'unbuffered', help: 'write each value at once' },
  binary: { short: 'b', long: 'binary', help: 'leave line ends as they are, as is always done' },
  exitStatus: {
    short: 'e',
    long: 'exit-status',
    help: 'fail with 1 if the last value is false or null, and 4 if none',
  },
  fromFile: { short: 'f', long: 'from-file', help: 'take FILTER as the name of a file that holds it' },
  library: { short: 'L', long: 'library-path', value: 'FOLDER', help: 'look for modules here' },
  arg: { long: 'arg', value: 'NAME TEXT', help: 'set $NAME to a string' },
  argjson: { long: 'argjson', value: 'NAME JSON', help: 'set $NAME to a value' },
  slurpfile: { long: 'slurpfile', value: 'NAME FILE', help: "set $NAME to an array of the file's values" },
  rawfile: { long: 'rawfile', value: 'NAME FILE', help: "set $NAME to the file's text" },
  args: { long: 'args', help: 'put the operands that follow in $ARGS.positional, as strings' },
  jsonargs: { long: 'jsonargs', help: 'the same, as JSON values' },
  version: { short: 'V', long: 'version', help: 'print the version of the language' },
  help: { short: 'h', long: 'help', help: 'print this help' },
} as const satisfies Record<string, OptionDeclaration>;

type Key = keyof typeof OPTIONS;

export type Options = Arguments<typeof OPTIONS>['options'];

export interface CommandLine extends Arguments<typeof OPTIONS> {
  /** An option with two values has the first as its `name`. */
  readonly given: readonly { readonly key: Key; readonly name?: Bytes; readonly value: Bytes }[];
  /** The filter, and then the files. */
  readonly operands: readonly Bytes[];
  readonly positional: readonly { readonly text: Bytes; readonly isJson: boolean }[];
}

export const USAGE_STATUS = 2;

const KEYS = new Map<string, Key>(
  (Object.entries(OPTIONS) as [Key, OptionDeclaration][]).flatMap(([key, option]) => [
    ...longNames(option).map((name) => [`--${name}`, key] as const),
    ...(option.short ? [[`-${option.short}`, key] as const] : []),
  ]),
);

/** jq has its own rules: options with two values, no shortened names, and filters such as `-1` that start with a dash. */
export function parseCommandLine(args: readonly Bytes[]): CommandLine {
  const given: { key: Key; name?: Bytes; value: Bytes }[] = [];
  const operands: Bytes[] = [];
  const positional: { text: Bytes; isJson: boolean }[] = [];
  const rest = args.toReversed();
  let mode: 'args' | 'jsonargs' | undefined;

  const take = (option: Bytes, arg: Bytes): void => {
    const key = KEYS.get(option);
    if (!key) throw new Unsupported(`unrecognized or unsupported option '${arg}'`, USAGE_STATUS);
    if (key === 'help') throw new Information('help');
    const { value: words }: OptionDeclaration = OPTIONS[key];
    const count = words?.split(' ').length ?? 0;
    if (rest.length < count) throw new Misuse(`option '${option}' requires an argument: ${option} ${words}`);
    given.push({ key, name: count > 1 ? rest.pop() : undefined, value: count > 0 ? rest.pop()! : '' });
    if (key === 'args' || key === 'jsonargs') mode = key;
  };

  for (let isOpen = true, arg; (arg = rest.pop()) !== undefined;) {
    if (isOpen && arg === '--') isOpen = false;
    else if (isOpen && arg.startsWith('--')) {
      const [, option, value] = /^(--(?:indent|library-path))=(.*)/s.exec(arg) ?? [];
      if (option) rest.push(value);
      take(option ?? arg, arg);
    } else if (isOpen && /^-[a-z]/i.test(arg)) {
      const [, letters, folder] = /^-([^L]*L?)(.*)/s.exec(arg)!;
      if (folder) rest.push(folder);
      for (const letter of letters) take(`-${letter}`, arg);
    } else if (mode && operands.length > 0) positional.push({ text: arg, isJson: mode === 'jsonargs' });
    else operands.push(arg);
  }
  const options = Object.fromEntries(given.map(({ key, value }) => [key, 'value' in OPTIONS[key] ? value : true]));
  return { options, given, operands, positional };
}
