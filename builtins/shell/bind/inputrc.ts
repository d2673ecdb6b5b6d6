import type { Bytes } from '../../../grammar/bytes.ts';
import { tildeFolder } from '../../../src/expand/tilde.ts';
import type { Shell } from '../../../src/runtime/shell.ts';
import type { Task } from '../../../src/runtime/step.ts';
import { isSystemError } from '../../../src/runtime/system-error.ts';
import { ShellError } from '../../../src/state/errors.ts';
import { type EditorFunction, functionNamed } from '../../../src/state/line-editor/function-names.ts';
import { parseKeyName, parseKeys } from './key-notation.ts';
import { allSettings, changeSetting, selectedKeymap } from './settings.ts';

// The syntax of readline's init file, which the operands of `bind` have too.

/** That of the readline in bash 5.2, for `$if version`. */
const VERSION = 8.2;
const APPLICATIONS = ['bash', 'limpet'];
const BINDING = /^\s*(?:"((?:\\[^]|[^"\\])+)"|([^\s:"]+))(?:\s*:|\s+(?=\S))\s*([^]*?)\s*$/;
const MACRO = /^(["'])((?:\\[^]|(?!\1)[^\\])*)\1/;

export function requireFunction(name: Bytes): EditorFunction {
  const known = functionNamed(name);
  if (!known) throw new ShellError(`\`${name}': unknown function name`);
  return known;
}

export function splitBinding(line: Bytes): [keys: Bytes, action: Bytes] {
  const [, quoted, name, action] = BINDING.exec(line) ?? [];
  const keys = quoted ? parseKeys(quoted) : name && parseKeyName(name);
  if (!keys) throw new ShellError(`${line}: not of the form "keys": action`);
  return [keys, action];
}

function holds(shell: Shell, condition: Bytes): boolean {
  const [, name, operator, value] = /^([^\s=!<>]*)\s*([=!<>]=|[=<>]|)\s*(\S*)/.exec(condition.toLowerCase())!;
  if (operator === '') return APPLICATIONS.includes(name);
  if (name === 'version') {
    const relation = Number(value) === VERSION ? '=' : VERSION < Number(value) ? '<' : '>';
    return operator === '!=' ? relation !== '=' : operator.includes(relation);
  }
  const terminal = (shell.variables.text('TERM') ?? '').toLowerCase();
  const actual =
    name === 'term'
      ? [terminal, terminal.split('-')[0]]
      : [new Map(allSettings(shell)).get(name === 'mode' ? 'editing-mode' : name)?.toLowerCase()];
  return actual.includes(value) !== (operator === '!=');
}

function withoutTilde(shell: Shell, path: Bytes): Bytes {
  return path.replace(/^~([^/]*)/, (whole, user: string) => tildeFolder(shell, user) ?? whole);
}

/** Follows lines one by one. A faulty one throws a `ShellError`. */
export class InitReader {
  /** For each open `$if`, whether its lines count. */
  private readonly conditions: boolean[] = [];

  constructor(
    private readonly shell: Shell,
    /** The files that are being read, outermost first. There is none for the operands of `bind`. */
    private readonly files: readonly Bytes[] = [],
  ) {}

  *follow(line: Bytes): Task<void> {
    const [, directive, operand] = /^\s*\$\s*(\S*)\s*([^]*?)\s*$/.exec(line) ?? [];
    if (directive !== undefined) return yield* this.direct(directive.toLowerCase(), operand);
    if (this.conditions.includes(false) || !/^\s*[^\s#]/.test(line)) return;
    const [, name, value] = /^\s*set\s+(\S+)\s*([^]*?)\s*$/i.exec(line) ?? [];
    if (name === undefined) this.bind(...splitBinding(line));
    else changeSetting(this.shell, name.toLowerCase(), value);
  }

  private bind(keys: Bytes, action: Bytes): void {
    const { keymap, prefix } = selectedKeymap(this.shell);
    const macro = MACRO.exec(action)?.[2];
    if (macro !== undefined) return void keymap.set(prefix + keys, { kind: 'macro', text: parseKeys(macro) });
    if (/^["']/.test(action)) throw new ShellError(`${action}: missing closing quote for macro`);
    const [name] = action.split(/\s/, 1);
    // A file may name the functions of other programs, or a made-up one to turn a key off.
    if (name === '' || (this.files.length > 0 && !functionNamed(name))) return void keymap.delete(prefix + keys);
    keymap.set(prefix + keys, { kind: 'function', text: requireFunction(name) });
  }

  private *direct(directive: Bytes, operand: Bytes): Task<void> {
    const { shell, conditions } = this;
    if (directive === 'if') {
      conditions.push(holds(shell, operand));
    } else if (directive === 'else' || directive === 'endif') {
      const held = conditions.pop();
      if (held === undefined) throw new ShellError(`$${directive} without matching $if`);
      if (directive === 'else') conditions.push(!held);
    } else if (directive !== 'include') {
      throw new ShellError(`${directive}: unknown parser directive`);
    } else if (!conditions.includes(false)) {
      yield* readIfPresent(shell, operand, this.files);
    }
  }
}

/** Reports each faulty line and goes on. Throws a `SystemError` where the file cannot be read. */
export function* readInitFile(shell: Shell, written: Bytes, outer: readonly Bytes[] = []): Task<void> {
  const path = withoutTilde(shell, written);
  if (outer.includes(path)) throw new ShellError(`${path}: includes itself`);
  const reader = new InitReader(shell, [...outer, path]);
  for (const [index, line] of (yield* shell.readFile(path)).split('\n').entries()) {
    try {
      yield* reader.follow(line);
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      shell.complain(`${path}: line ${index + 1}: ${error.message}`, 0);
    }
  }
}

function* readIfPresent(shell: Shell, path: Bytes, outer?: readonly Bytes[]): Task<boolean> {
  try {
    yield* readInitFile(shell, path, outer);
    return true;
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/** Reads the user's file, or else the system's. As in bash, that waits until the editor or `bind` is first used. */
export function* loadInitFile(shell: Shell): Task<void> {
  const { keymaps } = shell;
  if (keymaps.hasReadInitFile) return;
  keymaps.hasReadInitFile = true;
  const named = shell.variables.text('INPUTRC');
  for (const path of named ? [named] : ['~/.inputrc', '/etc/inputrc']) if (yield* readIfPresent(shell, path)) break;
  keymaps.selected = undefined;
}
