import { compileProgram } from '../../builtins/utilities/awk/compile/program.ts';
import { parseScript } from '../../builtins/utilities/sed/parser.ts';
import type { Parsed } from '../../builtins/utilities/shared/define.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { ArgumentError, type Arguments, parseArguments } from '../interpreter/start/invocation.ts';
import { type Argument, isKnown, textsOf } from './arguments.ts';
import { isRefusal } from './options.ts';
import type { Reading, Site } from './survey.ts';

// The utilities that take a program as an argument.

/** How a shell that is started with these options reads its script. */
export function readingOf({ setOptions, shoptOptions }: Arguments, isPosix: boolean): Reading {
  return {
    extglob: new Map(shoptOptions).get('extglob') ?? false,
    posix: new Map(setOptions).get('posix') ?? isPosix,
  };
}

export function checkShell(name: Bytes, args: readonly Argument[], site: Site): void {
  let parsed: Arguments;
  try {
    parsed = parseArguments(textsOf(args));
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    const culprit = args.find(({ text }) => text === error.message.split(':')[0]) ?? args[0];
    // xargs may yet supply a missing argument.
    if (isKnown(error.message) && error.message.includes('invalid'))
      site.report(culprit.start(), `${name}: ${error.message}`);
    return;
  }
  const script = parsed.flags.has('c') ? args.at(-parsed.operands.length) : undefined;
  if (script && !script.expands) site.checkText(script, readingOf(parsed, name === 'sh'), true);
}

/** The parts that `-e` gives, or else the first operand. There are none where a part is in a file or is not literal. */
function programIn({ given, operands }: Parsed, option: string): readonly Bytes[] {
  const values = given.filter(({ key }) => key === option).map(({ value }) => value);
  const parts = values.length > 0 ? values : operands.slice(0, 1);
  return given.some(({ key }) => key === 'file') || !parts.every(isKnown) ? [] : parts;
}

/** Has awk or sed parse its program. */
export function checkProgram(name: Bytes, parsed: Parsed, args: readonly Argument[], site: Site): void {
  const parts = programIn(parsed, name === 'awk' ? 'source' : 'expression').map((text) => ({
    name: 'cmd. line',
    text,
  }));
  const first = parts.length > 0 ? args.findIndex(({ text }) => text.endsWith(parts[0].text)) : -1;
  // A word that is not literal may be an option that changes how the program is read.
  if (first < 0 || args.slice(0, first).some(({ splits }) => splits)) return;
  const { extended, posix, sandbox } = parsed.options;
  try {
    if (name === 'awk') compileProgram(parts, true);
    else parseScript(parts, { extended: !!extended, posix: !!posix, sandbox: !!sandbox, utf8: true, lineEnd: '\n' });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    site.report(args[first].start(), `${name}: ${error.message.split('\n')[0]}`);
  }
}
