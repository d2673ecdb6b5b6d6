import { ACTIONS, continues, isDirectory } from '../../../builtins/shell/completion/actions.ts';
import type { DescribedUtility } from '../../../builtins/utilities/shared/define.ts';
import { longNames } from '../../../builtins/utilities/shared/options.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { isExecutableFile, namesIn } from '../../runtime/search/path-search.ts';
import { correctPath } from '../../runtime/search/spelling.ts';
import type { Shell } from '../../runtime/shell.ts';
import { type Candidates, pathCandidate, sorted } from './candidate.ts';
import type { Context } from './context.ts';

// What is completed with no set-up.

/** The kind of name that these commands take, in place of paths. */
const OPERANDS: ReadonlyMap<Bytes, string> = new Map([
  ...['type', 'which', 'hash'].map((name) => [name, 'command'] as const),
  ...['export', 'unset', 'readonly', 'declare', 'local'].map((name) => [name, 'variable'] as const),
  ...['alias', 'unalias'].map((name) => [name, 'alias'] as const),
  ['help', 'helptopic'],
  ['builtin', 'builtin'],
  ['shopt', 'shopt'],
]);
/** The word after these is a command again. */
const WRAPPERS = ['command', 'exec', 'sudo', 'env', 'nohup', 'xargs'];
const TAKE_FOLDERS = ['cd', 'pushd', 'rmdir'];

export function named(shell: Shell, action: string, typed: Bytes, from: number, ending: Bytes = ' '): Candidates {
  const names = ACTIONS[action](shell, typed).filter((name) => name.startsWith(typed));
  return { list: sorted(names.map((text) => ({ text, label: text, ending }))), from, typed, needQuotes: true };
}

/** Hidden files are offered only after a dot, unless `match-hidden-files` is on. */
function pathsFrom(shell: Shell, context: Context, from: number, keeps: (path: Bytes) => boolean): Candidates {
  const typed = context.valueFrom(from);
  const written = typed.slice(0, typed.lastIndexOf('/') + 1);
  const start = typed.slice(written.length);
  const isMisspelled = shell.shopt.dirspell && written !== '' && !isDirectory(shell, written);
  const folder = isMisspelled ? (correctPath(shell, written) ?? written) : written;
  const showsHidden = start !== '' || shell.keymaps.settings['match-hidden-files'];
  const list = [...(start === '..' ? [start] : []), ...namesIn(shell, folder || '.')]
    .filter((name) => continues(shell, name, start) && (name[0] !== '.' || showsHidden))
    .map((name) => pathCandidate(shell, folder + name))
    .filter(({ text, ending }) => ending === '/' || keeps(text));
  return { list: sorted(list), from, typed, needQuotes: true };
}

/** The path is the whole word, or else what follows `=` or `:` in it. */
export function paths(shell: Shell, context: Context, keeps: (path: Bytes) => boolean = () => true): Candidates {
  const whole = pathsFrom(shell, context, context.start, keeps);
  const from = context.partStart - context.quote.length;
  return whole.list.length > 0 || from === context.start ? whole : pathsFrom(shell, context, from, keeps);
}

export function commands(shell: Shell, context: Context): Candidates {
  const typed = context.valueFrom(context.start);
  const names = typed.includes('/') ? undefined : named(shell, 'command', typed, context.start);
  if (names?.list.length) return { ...names, needQuotes: !names.list.every(({ text }) => /^[[{!\]}:]+$/.test(text)) };
  return paths(shell, context, (path) => names === undefined && isExecutableFile(shell, path));
}

function optionsOf(shell: Shell, command: Bytes): [spelling: Bytes, help: Bytes][] {
  const builtin = shell.builtin(command);
  if (builtin) return builtin.options.map(({ short, help }) => [`-${short}`, help]);
  const utility = shell.session.utilities.get(command)?.() as Partial<DescribedUtility> | undefined;
  const { options = {}, vocabulary = {} } = utility?.description ?? {};
  const declared = Object.values(options).flatMap((option) => {
    const equals = option.value !== undefined && !option.optional ? '=' : '';
    const spellings = [
      ...[...(option.short ?? '')].map((letter) => `-${letter}`),
      ...longNames(option).map((name) => `--${name}${equals}`),
    ];
    return spellings.map((spelling): [Bytes, Bytes] => [spelling, option.help]);
  });
  const words = Object.values(vocabulary)
    .flat()
    .filter((word) => /^-\w+$/.test(word));
  return [...declared, ...words.map((word): [Bytes, Bytes] => [word, ''])];
}

function options(shell: Shell, command: Bytes, typed: Bytes, from: number): Candidates {
  const list = optionsOf(shell, command)
    .filter(([text]) => text.startsWith(typed))
    .map(([text, description]) => ({ text, label: text, description, ending: text.endsWith('=') ? '' : ' ' }));
  return { list: sorted(list), from, typed, needQuotes: false };
}

/** For `$NAME`, `${NAME` and `~user`, which are the shell's whatever the command is. */
export function expansions(shell: Shell, line: Bytes, context: Context): Candidates | undefined {
  const word = line.slice(context.start);
  const [, brace, name] = /(?<!\\)\$(\{?)([A-Za-z_]\w*|)$/.exec(word) ?? [];
  if (name !== undefined && context.quote !== "'") {
    const found = named(shell, 'variable', name, line.length - name.length);
    const ending = (text: Bytes): Bytes =>
      brace ? '}' : isDirectory(shell, shell.variables.text(text) ?? '') ? '/' : ' ';
    return { ...found, list: found.list.map((candidate) => ({ ...candidate, ending: ending(candidate.text) })) };
  }
  if (word === '~')
    return { list: [{ text: '', label: word, ending: '/' }], from: line.length, typed: '', needQuotes: false };
  return /^~[\w.-]+$/.test(word) ? named(shell, 'user', word.slice(1), context.start + 1, '/') : undefined;
}

/** For `user@host`. Where no host fits, the word may still be a path. */
export function hosts(shell: Shell, line: Bytes, context: Context): Candidates | undefined {
  const name = shell.shopt.hostcomplete ? /@([\w.-]*)$/.exec(line.slice(context.start))?.[1] : undefined;
  const found = name === undefined ? undefined : named(shell, 'hostname', name, line.length - name.length);
  return found?.list.length ? found : undefined;
}

export function ownCandidates(shell: Shell, context: Context): Candidates {
  const { role, before, start } = context;
  const words = before.map(({ image }) => image);
  const command = words.find((word) => !WRAPPERS.includes(word));
  if (role === 'path') return paths(shell, context);
  const typed = context.valueFrom(start);
  const isOption = typed[0] === '-' && !typed.includes('=') && !words.includes('--');
  const found = isOption && words.length > 0 ? options(shell, command ?? words.at(-1)!, typed, start) : undefined;
  if (found?.list.length) return found;
  if (command === undefined) return commands(shell, context);
  const action = command === 'set' && /^[-+]o$/.test(words.at(-1)!) ? 'setopt' : OPERANDS.get(command);
  if (action && !/[=/]/.test(typed)) return named(shell, action, typed, start);
  return paths(shell, context, () => !TAKE_FOLDERS.includes(command));
}
