import type { SimpleCommand, Word, WordPart } from '../../grammar/ast.ts';
import { type Node, walk } from '../../grammar/walk.ts';

// What can be told of a command in a template before it runs: which words or streams it takes for code.

/** Stands for a part of a word that is known only when the command runs. */
const UNKNOWN = '\0';
const SHELL = /(?:^|\/)(?:(?:ba|da|k|z|a|mk)?sh|limpet)$/;
/** They run the command that follows their own options. */
const WRAPPER = /(?:^|\/)(?:command|builtin|exec|env|sudo|doas|nohup|nice|time|timeout|setsid|stdbuf|busybox)$/;
/** The options of those wrappers that take the next word. */
const TAKES_WORD = /^-[ugaCsnk]$/;
const DESCRIPTOR = /^\/(?:dev\/stdin|(?:dev|proc\/self)\/fd\/(\d+))$/;

function textOf(parts: readonly WordPart[]): string {
  const texts = parts.map((part) => {
    if (part.type === 'Literal' || part.type === 'Quoted') return part.value;
    if (part.type === 'DoubleQuoted') return textOf(part.parts);
    return part.type === 'Parameter' && (part.name === 'BASH' || part.name === 'SHELL') ? 'sh' : UNKNOWN;
  });
  return texts.join('');
}

export interface Call {
  readonly name: string;
  /** Without their quotes. */
  readonly args: readonly string[];
  readonly words: readonly Word[];
}

function callAt(words: readonly Word[], start: number): Call {
  const [name = '', ...args] = words.slice(start).map(({ parts }) => textOf(parts));
  return { name, args, words: words.slice(start + 1) };
}

/** The command that is left once `command`, `env` and the like are taken off. */
export function callOf({ words }: SimpleCommand): Call {
  const texts = words.map(({ parts }) => textOf(parts));
  let start = 0;
  while (WRAPPER.test(texts[start] ?? '')) {
    for (start++; /^(?:-|\w+=|\d)/.test(texts[start] ?? '');) start += TAKES_WORD.test(texts[start]) ? 2 : 1;
  }
  return callAt(words, start);
}

/** Where a shell takes its commands from: the text of a word, the file that a word names, or a descriptor. */
type Script = { readonly text: Word | undefined } | { readonly file: Word } | { readonly descriptor: number };

function scriptIn(path: string | undefined, word: Word): Script {
  const match = DESCRIPTOR.exec(path ?? '/dev/stdin');
  return match ? { descriptor: Number(match[1] ?? 0) } : { file: word };
}

/** Undefined where the command is no shell and no `source`. */
export function scriptOf({ name, args, words }: Call): Script | undefined {
  const first = Number(args[0] === '--');
  if (name === 'source' || name === '.') return scriptIn(args[first], words[first]);
  if (!SHELL.test(name)) return undefined;
  let [index, letters] = [0, ''];
  while (/^[-+]/.test(args[index] ?? '')) {
    const option = args[index++];
    if (option === '--' || option === '-') break;
    if (option[1] !== '-') letters += option;
    index += option[1] === '-' ? Number(/^--(?:rcfile|init-file)$/.test(option)) : option.split(/o/i).length - 1;
  }
  if (letters.includes('c')) return { text: words[index] };
  return letters.includes('s') ? { descriptor: 0 } : scriptIn(args[index], words[index]);
}

/** Whether the word is the script of `sh -c`, wherever in a command that stands, as it does after `xargs`. */
export function isScriptText({ words }: SimpleCommand, word: Word): boolean {
  return words.some((_, start) => {
    const script = scriptOf(callAt(words, start));
    return script !== undefined && 'text' in script && script.text === word;
  });
}

/** Whether the command, or one inside it, runs what it reads from that descriptor. */
export function runsInput(command: Node, descriptor: number): boolean {
  let found = false;
  walk(command, (node) => {
    if (node.type === 'Pipeline') {
      const reader = node.stages.find((stage) => !passesInput(stage));
      found ||= reader !== undefined && runsInput(reader, descriptor);
    }
    if (node.type !== 'SimpleCommand') return node.type !== 'Pipeline';
    const script = scriptOf(callOf(node));
    // A here-document of its own takes the place of what it would inherit.
    const isReplaced =
      node !== command &&
      node.redirections.some((own) => own.operator[0] === '<' && (own.descriptor ?? 0) === descriptor);
    found ||= script !== undefined && 'descriptor' in script && script.descriptor === descriptor && !isReplaced;
    return false;
  });
  return found;
}

/** Whether the command prints what it reads. */
export function passesInput(command: Node): boolean {
  if (command.type !== 'SimpleCommand') return false;
  const { name, args } = callOf(command);
  return name === 'tee' || (name === 'cat' && (args.includes('-') || args.every((arg) => arg[0] === '-')));
}

/** Whether the command prints that argument as it is. `%q` makes it safe to run. */
export function printsArgument({ name, args, words }: Call, word: Word): boolean {
  if (name !== 'printf' || args[0] === '-v') return name === 'echo';
  const format = Number(args[0] === '--');
  return word === words[format] || /[%\0]/.test(args[format].replace(/%[%qd]/g, ''));
}

/** The options whose values are run or expanded, by command. */
const RUNNING_OPTIONS: ReadonlyMap<string, string> = new Map([
  ['compgen', 'WC'],
  ['complete', 'WC'],
  ['mapfile', 'C'],
  ['readarray', 'C'],
  ['bind', 'x'],
  ['fc', 'e'],
]);

/** Whether the word is, or ends in, the value of such an option. */
export function isRunningOption({ name, args, words }: Call, word: Word): boolean {
  const letters = RUNNING_OPTIONS.get(name);
  const index = words.indexOf(word);
  if (!letters || index < 0 || args.slice(0, index).includes('--')) return false;
  const option = `^-[a-zA-Z]*[${letters}]`;
  return new RegExp(option).test(args[index]) || new RegExp(`${option}$`).test(args[index - 1] ?? '');
}
