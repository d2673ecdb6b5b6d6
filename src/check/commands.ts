import { SHELL_BUILTINS } from '../../builtins/shell/table.ts';
import { UTILITIES } from '../../builtins/utilities/table.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { BUILTIN_PROGRAMS, SYSTEM_PATH } from '../runtime/search/command-search.ts';
import { type Argument, builtinOptions, isKnown } from './arguments.ts';
import { checkBuiltin } from './builtins.ts';
import type { Launch, Site } from './survey.ts';
import { checkUtility } from './utilities.ts';

// What a command's name stands for. The shell looks for a function, then a builtin, then a utility or program.

export function checkCommand(words: readonly Argument[], site: Site): void {
  const { findings } = site.survey;
  const first = findings.length;
  checkPlain(words, site);
  // A function or alias of this name may still turn up, and the arguments then mean something else.
  for (let index = first; index < findings.length; index++)
    findings[index] = { ...findings[index], unless: [words[0].text, ...(findings[index].unless ?? [])] };
}

/** A command as `command` runs it: functions do not count. */
function checkPlain(words: Launch, site: Site): void {
  const [name, ...args] = words;
  if (!name || !SHELL_BUILTINS.has(name.text)) return checkExternal(words, site);
  const { letters, operands } = builtinOptions(args, name.text === 'exec' ? 'a' : '');
  if (name.text === 'exec') checkExternal(operands, site, 'exec');
  else if (name.text === 'command' && /^p*$/.test(letters)) checkPlain(operands, site);
  else if (name.text !== 'builtin') checkBuiltin(name.text, args, site);
  else if (operands.length === 0 || !isKnown(operands[0].text)) return;
  else if (SHELL_BUILTINS.has(operands[0].text)) checkPlain(operands, site);
  else site.report(operands[0].start(), `${operands[0].text}: not a shell builtin`);
}

/** `starter` is what starts the command in place of the shell. */
function checkExternal(words: Launch, site: Site, starter?: Bytes): void {
  const [name, ...args] = words;
  if (!name || !isKnown(name.text)) return;
  const { text } = name;
  const own = SYSTEM_PATH.exec(text)?.[1] ?? text;
  const utility = UTILITIES.get(own);
  if (utility) {
    for (const launch of checkUtility(own, utility(), args, site)) checkExternal(launch, site, own);
    return;
  }
  // A relative path is one of the project's own files.
  if (/^[^/].*\//s.test(text) || BUILTIN_PROGRAMS.includes(own) || site.isAssured(text)) return;
  if (starter && SHELL_BUILTINS.has(text)) site.report(name.start(), `${text}: ${starter} cannot start this builtin`);
  else site.report(name.start(), `${text || "''"}: not built in`, text);
}
