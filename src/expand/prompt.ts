import type { Bytes } from '../../grammar/bytes.ts';
import { spend } from '../../grammar/effort.ts';
import { replaceEach } from '../../grammar/long-text.ts';
import { formatTime } from '../calendar/load.ts';
import type { Shell } from '../runtime/shell.ts';
import { guard, type Step } from '../runtime/step.ts';
import { ShellError } from '../state/errors.ts';
import { parseLate } from './late-expansion.ts';
import { variableText } from './parameters/namerefs.ts';
import { compileText } from './text.ts';

/** What `\[` and `\]` become for a line editor, which must know that the text between them takes no room. */
const MARKS: Readonly<Record<string, string>> = { '[': '\x01', ']': '\x02' };

const TIME_FORMATS: Readonly<Record<string, string>> = {
  d: '%a %b %d',
  t: '%H:%M:%S',
  T: '%I:%M:%S',
  '@': '%I:%M %p',
  A: '%H:%M',
};

const CHARACTERS: Readonly<Record<string, string>> = {
  a: '\x07',
  e: '\x1b',
  n: '\n',
  r: '\r',
  '\\': '\\',
  '[': '',
  ']': '',
};

function baseName(path: Bytes): Bytes {
  return path.slice(path.lastIndexOf('/') + 1) || path;
}

/** Writes the home folder as `~`. */
export function abbreviateHome(shell: Shell, path: Bytes): Bytes {
  const home = variableText(shell, 'HOME') ?? '';
  return home.length > 1 && `${path}/`.startsWith(`${home}/`) ? `~${path.slice(home.length)}` : path;
}

function workingFolder(shell: Shell): Bytes {
  const path = abbreviateHome(shell, variableText(shell, 'PWD') ?? shell.logicalDirectory);
  const kept = Number(variableText(shell, 'PROMPT_DIRTRIM'));
  const [root, ...names] = path.split('/');
  return kept > 0 && names.length > kept ? `${root && '~/'}.../${names.slice(-kept).join('/')}` : path;
}

/** The escapes that stand for data, which must not be expanded further. */
function information(shell: Shell, escape: Bytes): Bytes | undefined {
  const { system } = shell.host;
  const format = escape.startsWith('D{') ? escape.slice(2).replace(/\}$/, '') || '%X' : TIME_FORMATS[escape];
  if (format !== undefined) return formatTime(format, Math.floor(Date.now() / 1000), shell.variables.exported('TZ'));
  const answers: Record<string, (() => Bytes) | undefined> = {
    h: () => system.hostName().split('.')[0],
    H: () => system.hostName(),
    j: () => String(shell.jobs.listed.length),
    l: () => 'tty',
    s: () => baseName(shell.invocation.script === undefined ? shell.name : (shell.variables.text('BASH') ?? '')),
    u: () => system.user()?.name ?? 'I have no name!',
    v: () => '5.2',
    V: () => (shell.variables.find('BASH_VERSINFO')?.values ?? []).slice(0, 3).join('.'),
    w: () => workingFolder(shell),
    W: () => baseName(workingFolder(shell)),
    '!': () => String(shell.history.next - Number(shell.history.endsWithCurrent)),
    '?': () => (shell.status === 0 ? '' : `[${shell.status}] `),
    '#': () => String(shell.commandNumber),
    $: () => (system.effectiveUid === 0 ? '#' : '$'),
  };
  return answers[escape]?.();
}

/** Decodes a prompt's backslash escapes, then expands it as if it stood in double quotes. A faulty one stays as it is. */
export function expandPrompt(shell: Shell, prompt: Bytes, marksInvisible: boolean = false): Step<Bytes> {
  const expands = shell.shopt.promptvars || shell.options.posix;
  const decoded = replaceEach(prompt, /\\([0-7]{3}|D\{[^}]*\}?|[^])/g, ([whole, escape]) => {
    spend(100);
    if (/^[0-7]{3}$/.test(escape)) return String.fromCharCode(parseInt(escape, 8) & 0xff).replace('\0', '');
    const data = information(shell, escape);
    if (data === undefined) return (marksInvisible && MARKS[escape]) || (CHARACTERS[escape] ?? whole);
    return expands ? data.replace(/[$`\\]/g, '\\$&') : data;
  });
  if (!expands || !/[$`\\]/.test(decoded)) return decoded;
  const text = replaceEach(decoded, /\\([^])/g, ([escape, character]) => (character === '"' ? '"' : escape));
  return guard(
    () => compileText(parseLate(shell, text, 'here'), { role: 'quoted', tilde: 'none' })(shell),
    (error) => {
      if (!(error instanceof ShellError)) throw error;
      shell.complain(error.message);
      return decoded;
    },
  );
}
