import type { HereDocument, Redirection, Word } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { assignReference, requireReference } from '../../expand/assign.ts';
import { compileWords } from '../../expand/fields.ts';
import type { Getter } from '../../expand/parameters/getter.ts';
import { parseLate } from '../../expand/late-expansion.ts';
import { readReference } from '../../expand/parameters/subscripts.ts';
import { compileText } from '../../expand/text.ts';
import type { Channel } from '../../runtime/channels/channel.ts';
import type { FileKind, OpenMode } from '../../runtime/host.ts';
import { repeat } from '../../runtime/not-loaded.ts';
import { Pipe } from '../../runtime/channels/pipe.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, chain, each, guard, type Step } from '../../runtime/step.ts';
import { isSystemError } from '../../runtime/system-error.ts';
import { FatalError, ShellError } from '../../state/errors.ts';
import { reported } from './errors.ts';

/** What the redirections of one command displaced, oldest first. */
type Displaced = [number: number, channel: Channel | undefined][];

export type Redirect = (shell: Shell, displaced: Displaced) => Step<void>;

const MODES: Readonly<Record<string, OpenMode>> = { '<': 'read', '<>': 'update', '>>': 'append', '&>>': 'append' };
/** Linux allows no more than this, whatever the limit on open files. */
const DESCRIPTOR_LIMIT = 2 ** 20;

function place(shell: Shell, displaced: Displaced, number: number, channel: Channel | undefined): void {
  displaced.push([number, shell.descriptors.exchange(number, channel)]);
}

/** The word must come to one field. POSIX mode neither splits nor matches it. */
function compileTarget(word: Word): Getter<Bytes> {
  const text = compileText(word);
  const field = chain(compileWords([word]), (_, fields) => {
    if (fields.length !== 1) throw new ShellError(`${word.text}: ambiguous redirect`);
    return fields[0];
  });
  return (shell) => (shell.options.posix ? text(shell) : field(shell));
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
  return guard(
    () => shell.open(path, mode),
    (error) => {
      throw isSystemError(error) ? new ShellError(`${path}: ${error.message}`) : error;
    },
  );
}

function compileHereDocument({ quoted, body }: HereDocument): Getter<Bytes> {
  if (quoted || !/[$`\\]/.test(body)) return () => body;
  let get: Getter<Bytes> | undefined;
  return (shell) => (get ??= compileText(parseLate(shell, body, 'here'), { role: 'quoted', tilde: 'none' }))(shell);
}

/** Puts a channel where the redirection says, and takes over the reference. */
function compileDestination({
  descriptor,
  operator,
}: Redirection): (shell: Shell, displaced: Displaced, channel: Channel | undefined) => void {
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

function compileRedirection(node: Redirection): Redirect {
  const { operator, descriptor, hereDocument } = node;
  const install = compileDestination(node);
  if (hereDocument || operator === '<<<') {
    const text = hereDocument
      ? compileHereDocument(hereDocument)
      : chain(compileText(node.target), (_, line) => `${line}\n`);
    return (shell, displaced) =>
      after(text(shell), (data) => install(shell, displaced, Pipe.holding(shell.session, data)));
  }
  const target = compileTarget(node.target);
  const duplicate = (shell: Shell, displaced: Displaced, word: Bytes): Step<void> => {
    if (word === '-') return install(shell, displaced, undefined);
    const [, digits, moves] = /^(\d+)(-?)$/.exec(word) ?? [];
    if (digits === undefined) {
      if (operator === '>&' && (descriptor ?? 1) === 1 && word !== '') return openForBoth(shell, displaced, word, '>');
      throw new ShellError(word === '' ? `${node.target.text}: Bad file descriptor` : `${word}: ambiguous redirect`);
    }
    if (Number(digits) === (descriptor ?? (operator === '<&' ? 0 : 1))) return undefined;
    const source = shell.descriptors.get(Number(digits));
    if (!source) throw new ShellError(`${moves ? digits : node.target.text}: Bad file descriptor`);
    install(shell, displaced, source.retain());
    if (!moves) return undefined;
    // Bash reopens the source afterwards only where the destination had been open.
    return displaced.at(-1)?.[1]
      ? place(shell, displaced, Number(digits), undefined)
      : shell.descriptors.set(Number(digits), undefined);
  };
  return (shell, displaced) =>
    after(target(shell), (word) => {
      if (operator === '<&' || operator === '>&') return duplicate(shell, displaced, word);
      if (operator.startsWith('&')) return openForBoth(shell, displaced, word, operator);
      return after(open(shell, word, operator), (channel) => install(shell, displaced, channel));
    });
}

export function compileRedirections(nodes: readonly Redirection[]): Redirect[] {
  return nodes.map(compileRedirection);
}

export interface RedirectionOptions {
  /** They will not be undone, so what is displaced closes at once. A reader may be waiting for that. */
  readonly lasting: boolean;
  /** Bash would do these in a child process, where even a fatal error ends only the command. */
  readonly forked?: boolean;
  /** Gives the status where a redirection fails. */
  readonly failed: (shell: Shell) => number;
}

/** Runs `body` with the redirections in force, and undoes them afterwards. */
export function withRedirections(
  shell: Shell,
  redirections: readonly Redirect[],
  { lasting, forked, failed }: RedirectionOptions,
  body: (shell: Shell) => Step<number>,
): Step<number> {
  const displaced: Displaced = [];
  const { inputRedirected } = shell;
  let applied = false;
  const run = (): Step<number> => {
    applied = true;
    shell.inputRedirected ||= displaced.some(([number]) => number === 0);
    if (lasting) for (const [, channel] of displaced.splice(0)) channel?.release();
    return body(shell);
  };
  return guard(
    () =>
      after(
        each(redirections, (redirect) => redirect(shell, displaced)),
        run,
      ),
    (error) => {
      if (applied || !(error instanceof ShellError) || (error instanceof FatalError && !forked))
        throw reported(shell, error);
      shell.complain(error.message);
      return failed(shell);
    },
    () => {
      shell.inputRedirected = inputRedirected;
      for (const [number, channel] of displaced.reverse()) shell.descriptors.set(number, channel);
    },
  );
}
