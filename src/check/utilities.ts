import type { DescribedUtility, Parsed } from '../../builtins/utilities/shared/define.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { type Argument, filledIn, isKnown, UNKNOWN } from './arguments.ts';
import { checkFind } from './find.ts';
import { checkProgram, checkShell } from './languages.ts';
import { checkOptions } from './options.ts';
import type { Launch, Site } from './survey.ts';

function launchOfEnv(operands: readonly Argument[]): Launch {
  const start = operands.findIndex(({ text }, index) => !text.includes('=') && (index > 0 || text !== '-'));
  return start < 0 ? [] : operands.slice(start);
}

/** An unquoted expansion may hold options as well as the time, so a number after it is not taken for the command. */
function launchOfTimeout([time, ...command]: readonly Argument[]): Launch {
  return time?.expands && /^[\d.]/.test(command[0]?.text ?? '') ? [] : command;
}

function launchOfXargs(operands: readonly Argument[], { options }: Parsed): Launch {
  const placeholder = options.replace ?? options.optionalReplace;
  if (typeof placeholder === 'string') return isKnown(placeholder) ? filledIn(operands, placeholder || '{}') : [];
  // The items come last, where one may be an option's value.
  return operands.length === 0 ? [] : [...operands, { ...operands[0], text: UNKNOWN, expands: true, splits: true }];
}

const LAUNCHERS = new Map<Bytes, (operands: readonly Argument[], parsed: Parsed) => Launch>([
  ['env', launchOfEnv],
  ['timeout', launchOfTimeout],
  ['xargs', launchOfXargs],
]);

/** Checks the arguments of a built-in utility, and gives the commands that it starts. */
export function checkUtility(name: Bytes, utility: DescribedUtility, args: readonly Argument[], site: Site): Launch[] {
  if (name === 'find') return checkFind(args, site);
  if (name === 'sh' || name === 'bash') checkShell(name, args, site);
  if (name === 'sh' || name === 'bash' || name === 'expr') return [];
  const parsed = checkOptions(name, utility, args, site);
  if (!parsed) return [];
  if (name === 'awk' || name === 'sed') checkProgram(name, parsed, args, site);
  const launcher = LAUNCHERS.get(name);
  // Their options end at the first operand.
  return launcher ? [launcher(args.slice(args.length - parsed.operands.length), parsed)] : [];
}
