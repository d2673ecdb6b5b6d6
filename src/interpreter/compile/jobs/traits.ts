import type { Command, List, Redirection, SimpleCommand, Word, WordPart } from '../../../../grammar/ast.ts';
import type { Bytes } from '../../../../grammar/bytes.ts';
import { type Node, walk } from '../../../../grammar/walk.ts';
import type { Shell } from '../../../runtime/shell.ts';

// What can be told about a background job before it runs.

/** How long code may take, by the slowest thing in it. */
export const enum Span {
  Builtins,
  Utilities,
  /** It sleeps for a fraction of a second. */
  Naps,
  Programs,
  /** It sleeps, reads or loops. */
  Waits,
  /** It has a loop with no way out. */
  Endless,
}

export interface Traits {
  span: Span;
  sendsSignals: boolean;
  usesOwnId: boolean;
}

const WAITING = ['sleep', 'read', 'mapfile', 'readarray', 'wait', 'tail', 'timeout', 'yes'];
/** These run something else, which could be anything. */
const RUNNING = ['eval', 'source', '.', 'env', 'xargs', 'nohup', 'nice', 'sh', 'bash'];
const PREFIXES = ['exec', 'command', 'builtin'];
const ALWAYS_TRUE = /^(?::|true|sleep .*|\[\[? (?:1|true) \]\]?)$/;
const STANDARD_STREAM = /^(?:[12]|\/dev\/(?:std(?:out|err)|fd\/[12]))$/;

/** The facts of one piece of code that hold in every shell. */
interface Outline {
  readonly calls: SimpleCommand[];
  span: Span;
  usesOwnId: boolean;
  hasLoop: boolean;
}

const outlines = new WeakMap<Node, Outline>();

function hasWayOut(loop: Command): boolean {
  let found = false;
  walk(loop, (node) => {
    found ||= node.type === 'SimpleCommand' && /^(?:break|exit|return)$/.test(node.words[0]?.text ?? '');
  });
  return found;
}

function neverFails({ commands }: List, keyword: 'while' | 'until'): boolean {
  const last = commands.at(-1);
  if (last?.type === 'ArithmeticCommand') return last.expression.text.trim() === (keyword === 'while' ? '1' : '0');
  const text = last?.type === 'SimpleCommand' ? last.words.map((word) => word.text).join(' ') : '';
  return keyword === 'while' ? ALWAYS_TRUE.test(text) : text === 'false';
}

function spanOfNode(node: Node): Span {
  if (node.type === 'Backquoted') return Span.Programs;
  const isOpen =
    node.type === 'While'
      ? neverFails(node.condition, node.keyword)
      : node.type === 'ArithmeticFor' && node.condition.text.trim() === '';
  if (isOpen) return hasWayOut(node as Command) ? Span.Waits : Span.Endless;
  return node.type === 'While' ? Span.Waits : Span.Builtins;
}

function outlineOf(root: Node): Outline {
  let outline = outlines.get(root);
  if (outline) return outline;
  const found: Outline = (outline = { calls: [], span: Span.Builtins, usesOwnId: false, hasLoop: false });
  walk(root, (node) => {
    if (node.type === 'SimpleCommand' && node.words.length > 0) found.calls.push(node);
    found.usesOwnId ||= node.type === 'Parameter' && node.name === 'BASHPID';
    found.hasLoop ||= node.type === 'For' || node.type === 'ArithmeticFor';
    found.span = Math.max(found.span, spanOfNode(node));
  });
  outlines.set(root, outline);
  return outline;
}

function valueOfPart(shell: Shell, part: WordPart): Bytes | undefined {
  if (part.type === 'Literal' || part.type === 'Quoted') return part.value;
  if (part.type === 'DoubleQuoted') return plainValue(shell, part);
  if (part.type !== 'Parameter' || part.operation || part.indirect || part.subscript) return undefined;
  if (/^[@*\d]/.test(part.name)) return shell.positional.get(Number(part.name) || 1);
  // Reading RANDOM would change it.
  return shell.variables.find(part.name)?.computed ? undefined : shell.variables.text(part.name);
}

/** What a word would come to, where that can be told without running anything. `$@` gives its first field. */
function plainValue(shell: Shell, { parts }: Pick<Word, 'parts'>): Bytes | undefined {
  const values = parts.map((part) => valueOfPart(shell, part));
  return values.includes(undefined) ? undefined : values.join('');
}

/** Empty for a bare `exec`, and undefined where it cannot be told. */
function nameOf(shell: Shell, { words }: SimpleCommand): Bytes | undefined {
  const word = words.find(({ text }) => !PREFIXES.includes(text) && !text.startsWith('-'));
  return word ? plainValue(shell, word)?.split(' ')[0] : '';
}

function spanOfName(shell: Shell, name: Bytes | undefined): Span {
  if (name === undefined) return Span.Programs;
  if (WAITING.includes(name.slice(name.lastIndexOf('/') + 1))) return Span.Waits;
  if (RUNNING.includes(name)) return Span.Programs;
  if (name === '' || shell.builtin(name)) return Span.Builtins;
  return shell.session.utilities.has(name) ? Span.Utilities : Span.Programs;
}

function isNap(shell: Shell, { words }: SimpleCommand): boolean {
  return words.length === 2 && words[0].text === 'sleep' && Number(plainValue(shell, words[1]) || NaN) < 1;
}

/** Follows the functions that the code calls. */
export function traitsOf(shell: Shell, nodes: readonly Node[]): Traits {
  const traits: Traits = { span: Span.Builtins, sendsSignals: false, usesOwnId: false };
  const reached = new Set(nodes);
  let [naps, loops] = [false, false];
  for (const node of reached) {
    const { calls, span, usesOwnId, hasLoop } = outlineOf(node);
    loops ||= hasLoop;
    traits.span = Math.max(traits.span, span);
    traits.usesOwnId ||= usesOwnId;
    for (const call of calls) {
      const name = nameOf(shell, call);
      const definition = name === undefined ? undefined : shell.functions.get(name);
      if (definition) reached.add(definition.body);
      else if (isNap(shell, call)) naps = true;
      else traits.span = Math.max(traits.span, spanOfName(shell, name));
      traits.sendsSignals ||=
        name === 'kill' || (name === 'trap' && call.words.some(({ text }) => text.includes('kill')));
    }
  }
  if (naps) traits.span = Math.max(traits.span, loops ? Span.Waits : Span.Naps);
  return traits;
}

/** A job as a straight line of commands. */
export interface Course {
  /** What runs before the last command. */
  readonly prelude: Command[];
  readonly last: Command;
  /** Those that last to the job's end. */
  readonly redirections: Redirection[];
  /** The last command is inside a function, where only `exec` gives it the job's place. */
  readonly isInFunction: boolean;
}

export function courseOf(shell: Shell, job: Command): Course {
  const prelude: Command[] = [];
  const redirections: Redirection[] = [];
  const functions = new Set<Command>();
  for (let last = job, next: Command | undefined; ; last = next) {
    if ('redirections' in last) redirections.push(...last.redirections);
    if (last.type === 'List' || last.type === 'AndOr') {
      const all = last.type === 'List' ? last.commands : [last.first, ...last.rest.map(({ command }) => command)];
      for (const command of all.slice(0, -1)) {
        prelude.push(command);
        if (command.type === 'SimpleCommand' && command.words[0]?.text === 'exec')
          redirections.push(...command.redirections);
      }
      next = all.at(-1);
    } else if (last.type === 'SimpleCommand') {
      next = last.words[0]?.text === 'exec' ? undefined : shell.functions.get(nameOf(shell, last) ?? '')?.body;
      if (next && functions.has(next)) next = undefined;
      else if (next) functions.add(next);
    } else {
      next =
        last.type === 'Redirected'
          ? last.command
          : last.type === 'Group' || last.type === 'Subshell'
            ? last.body
            : undefined;
    }
    if (!next) return { prelude, last, redirections, isInFunction: functions.size > 0 };
  }
}

/** Whether a program takes the job's place after no more than substitutions and quick commands. */
export function endsInProgram(shell: Shell, { prelude, last, redirections, isInFunction }: Course): boolean {
  if (last.type !== 'SimpleCommand') return false;
  const name = nameOf(shell, last);
  if (name === '') return false;
  if (last.words[0].text !== 'exec') {
    const setsTrap = prelude.some((command) => command.type === 'SimpleCommand' && command.words[0]?.text === 'trap');
    if (isInFunction || setsTrap || (name !== undefined && shell.builtin(name))) return false;
  }
  const all = traitsOf(shell, [...prelude, ...last.assignments, ...last.words, ...redirections]);
  const isQuick = (command: Command): boolean =>
    command.type === 'SimpleCommand'
      ? !shell.functions.has(nameOf(shell, command) ?? '')
        ? spanOfName(shell, nameOf(shell, command)) <= Span.Utilities || /^(?:\.|source)$/.test(command.words[0].text)
        : traitsOf(shell, [command]).span <= Span.Utilities
      : traitsOf(shell, [command]).span <= Span.Utilities;
  return all.span <= Span.Programs && !all.usesOwnId && prelude.every(isQuick);
}

/** Opening a named pipe may wait for something that the script does only later. */
export function opensNamedPipe(shell: Shell, { redirections }: Course): boolean {
  return redirections.some(({ operator, target }) => {
    const path = /^(?:<|&?>[>|]?)$/.test(operator) ? plainValue(shell, target) : undefined;
    return !!path && !path.startsWith('/dev/') && shell.fileStatus(path)?.kind === 'fifo';
  });
}

/** Whether the job's standard output goes somewhere other than the script's. */
export function writesElsewhere({ redirections }: Course): boolean {
  return redirections.some(
    ({ operator, descriptor = 1, target }) =>
      operator.includes('>') && operator !== '<>' && descriptor === 1 && !STANDARD_STREAM.test(target.text),
  );
}
