import type { Bytes } from '../../grammar/bytes.ts';
import type { Shell } from '../runtime/shell.ts';
import { variableText } from './parameters/namerefs.ts';
import type { Context, Emitter, Piece } from './sink.ts';

const PREFIXES: Readonly<Record<Exclude<Context['tilde'], 'none'>, { first: RegExp; later?: RegExp }>> = {
  word: { first: /^~[^/:]*/g },
  assignment: { first: /(?<=^|:)~[^/:]*/g, later: /(?<=:)~[^/:]*/g },
  argument: { first: /(?<=^[^=]*=|:)~[^/:]*/g, later: /(?<=:)~[^/:]*/g },
};

/** The folder that `~name` stands for. */
export function tildeFolder(shell: Shell, name: Bytes): Bytes | undefined {
  if (name === '') return variableText(shell, 'HOME') ?? shell.host.system.user()?.home;
  if (name === '+' || name === '-') return variableText(shell, name === '+' ? 'PWD' : 'OLDPWD');
  if (!/^[+-]?\d+$/.test(name)) return shell.host.system.user(name)?.home;
  const stack = [shell.logicalDirectory, ...shell.directoryStack];
  return stack.at(name[0] === '-' ? Number(name) - 1 : Number(name));
}

/** Splits a word's literal part at its tilde prefixes. A prefix that runs on into a quote or an expansion is text. */
export function compileTildes(
  text: Bytes,
  { role, tilde }: Context,
  isFirst: boolean,
  isLast: boolean,
): Piece | Piece[] {
  if (tilde === 'none' || !text.includes('~')) return { kind: 'constant', role, text };
  const prefixes = PREFIXES[tilde][isFirst ? 'first' : 'later'];
  const pieces: Piece[] = [];
  let from = 0;
  for (const { 0: prefix, index } of prefixes ? text.matchAll(prefixes) : []) {
    if (index + prefix.length === text.length && !isLast) break;
    const emit: Emitter = (shell, sink) => {
      const folder = tilde === 'argument' && shell.options.posix ? undefined : tildeFolder(shell, prefix.slice(1));
      sink.add(folder ?? prefix, folder === undefined ? role : 'quoted');
    };
    pieces.push({ kind: 'constant', role, text: text.slice(from, index) }, { kind: 'emitter', emit });
    from = index + prefix.length;
  }
  return [...pieces, { kind: 'constant', role, text: text.slice(from) }];
}
