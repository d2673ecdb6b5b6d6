import type { HereDocument, Redirection, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { assignReference, requireReference } from '../../expand/assign.ts';
import { compileFields } from '../../expand/fields.ts';
import { gatherFields } from '../../expand/gather.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import { parseLate } from '../../expand/late-expansion.ts';
import { readReference } from '../../expand/parameters/subscripts.ts';
import { compileText } from '../../expand/text.ts';
import { Channel } from '../../runtime/channels/channel.ts';
import type { Displaced } from '../../runtime/channels/descriptors.ts';
import type { FileKind, OpenMode } from '../../runtime/host.ts';
import { repeat } from '../../runtime/not-loaded.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, settle, type Step, type Task } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { ShellError } from '../../state/errors.ts';
import type { Redirect } from './redirected.ts';

const MODES: Readonly<Record<string, OpenMode>> = { '<': 'read', '<>': 'update', '>>': 'append', '&>>': 'append' };
/** Linux allows no more than this, whatever the limit on open files. */
const DESCRIPTOR_LIMIT = 2 ** 20;

function place(shell: Shell, displaced: Displaced, number: number, channel: Channel | undefined): void {
  displaced.last = { number, channel: shell.descriptors.exchange(number, channel), earlier: displaced.last };
}

/** The word must come to one field. POSIX mode neither splits nor matches it. */
function compileTarget(word: Word): Getter<Bytes> {
  const source = compileFields(word);
  if (typeof source === 'string') return () => source;
  if (typeof source === 'object' && !source.splits) return source.get;
  const text = compileText(word);
  const field = chain(gatherFields([source]), (_, fields) => {
    if (fields.length !== 1) throw new ShellError(`${word.text}: ambiguous redirect`);
    return fields[0];
  });
  return (shell) => (shell.options.posix ? text(shell) : field(shell));
}

function openFailure(path: Bytes, error: unknown): unknown {
  return isSystemError(error) ? new ShellError(`${path}: ${error.message}`) : error;
}

function* finishOpening(path: Bytes, task: Task<Channel>): Task<Channel> {
  try {
    return yield* task;
  } catch (error) {
    throw openFailure(path, error);
  }
}

function open(shell: Shell, path: Bytes, operator: string): Step<Channel> {
  let mode = MODES[operator] ?? 'write';
  if (shell.restricted && mode !== 'read') throw new ShellError(`${path}: restricted: cannot redirect output`);
  if (mode === 'write' && operator !== '>|' && shell.options.noclobber) {
    let kind: FileKind | undefined;
    try {
      kind = shell.fileStatus(path)?.kind;
    } catch (error) {
      return repeat(error, open, shell, path, operator);
    }
    if (kind === 'file') throw new ShellError(`${path}: cannot overwrite existing file`);
    if (kind === undefined) mode = 'exclusive';
  }
  try {
    const step = shell.open(path, mode);
    return step instanceof Channel ? step : finishOpening(path, step);
  } catch (error) {
    throw openFailure(path, error);
  }
}

function compileHereDocument({ quoted, body }: HereDocument): Getter<Bytes> {
  if (quoted || !/[$`\\]/.test(body)) return () => body;
  let get: Getter<Bytes> | undefined;
  return (shell) => (get ??= compileText(parseLate(shell, body, 'here'), { role: 'quoted', tilde: 'none' }))(shell);
}

/** Puts a channel where the redirection says, and takes over the reference. */
type Destination = (shell: Shell, displaced: Displaced, channel: Channel | undefined) => void;

function compileDestination({ descriptor, operator }: Redirection): Destination {
  if (typeof descriptor !== 'string') {
    const number = descriptor ?? (operator.startsWith('<') ? 0 : 1);
    return (shell, displaced, channel) => {
      if (number < DESCRIPTOR_LIMIT) return place(shell, displaced, number, channel);
      channel?.release();
      throw new ShellError(`${number}: Bad file descriptor`);
    };
  }
  return (shell, displaced, channel) => {
    const reference = requireReference(descriptor);
    if (!channel) {
      const value = readReference(shell, reference) ?? '';
      if (!/^\d+$/.test(value)) throw new ShellError(`${descriptor}: ambiguous redirect`);
      return place(shell, displaced, Number(value), undefined);
    }
    // A descriptor that the shell picks outlasts the command.
    const number = shell.descriptors.freeLow();
    if (shell.shopt.varredir_close) place(shell, displaced, number, channel);
    else shell.descriptors.set(number, channel);
    assignReference(shell, reference, String(number));
  };
}

function openForBoth(shell: Shell, displaced: Displaced, path: Bytes, operator: string): Step<void> {
  return after(open(shell, path, operator), (channel) => {
    place(shell, displaced, 1, channel);
    place(shell, displaced, 2, channel.retain());
  });
}

/** What a redirection does with its expanded word. */
type Action = (shell: Shell, displaced: Displaced, word: Bytes) => Step<void>;

function compileCopy(node: Redirection, install: Destination): Action {
  const { operator, descriptor } = node;
  return (shell, displaced, word) => {
    if (word === '-') return install(shell, displaced, undefined);
    const moves = word.endsWith('-');
    const digits = moves ? word.slice(0, -1) : word;
    if (!/^\d+$/.test(digits)) {
      if (operator === '>&' && (descriptor ?? 1) === 1 && word !== '') return openForBoth(shell, displaced, word, '>');
      throw new ShellError(word === '' ? `${node.target.text}: Bad file descriptor` : `${word}: ambiguous redirect`);
    }
    const number = Number(digits);
    if (number === (descriptor ?? (operator === '<&' ? 0 : 1))) return undefined;
    const source = shell.descriptors.get(number);
    if (!source) throw new ShellError(`${moves ? digits : node.target.text}: Bad file descriptor`);
    install(shell, displaced, source.retain());
    if (!moves) return undefined;
    // Bash reopens the source afterwards only where the destination had been open.
    return displaced.last?.channel
      ? place(shell, displaced, number, undefined)
      : shell.descriptors.set(number, undefined);
  };
}

function* installLater(shell: Shell, displaced: Displaced, install: Destination, task: Task<Channel>): Task<void> {
  install(shell, displaced, yield* task);
}

function compileAction(node: Redirection): Action {
  const { operator, hereDocument } = node;
  const install = compileDestination(node);
  if (hereDocument || operator === '<<<') {
    const end = hereDocument ? '' : '\n';
    return (shell, displaced, text) => install(shell, displaced, Pipe.holding(shell.session, text + end));
  }
  if (operator === '<&' || operator === '>&') return compileCopy(node, install);
  if (operator.startsWith('&')) return (shell, displaced, path) => openForBoth(shell, displaced, path, operator);
  return (shell, displaced, path) => {
    const step = open(shell, path, operator);
    return step instanceof Channel ? install(shell, displaced, step) : installLater(shell, displaced, install, step);
  };
}

function* actLater(shell: Shell, displaced: Displaced, action: Action, task: Task<Bytes>): Task<void> {
  yield* settle(action(shell, displaced, yield* task));
}

function compileRedirection(node: Redirection): Redirect {
  const { operator, hereDocument, target } = node;
  const action = compileAction(node);
  const word = hereDocument
    ? compileHereDocument(hereDocument)
    : (operator === '<<<' ? compileText : compileTarget)(target);
  return (shell, displaced) => {
    const step = word(shell);
    return typeof step === 'string' ? action(shell, displaced, step) : actLater(shell, displaced, action, step);
  };
}

/** Takes over the reference. */
export function readingFrom(channel: Channel): Redirect {
  return (shell, displaced) => place(shell, displaced, 0, channel);
}

export function compileRedirections(nodes: readonly Redirection[]): Redirect[] {
  return nodes.map(compileRedirection);
}
