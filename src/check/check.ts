import type { Bytes } from '../../grammar/bytes.ts';
import type { Arguments } from '../interpreter/start/invocation.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Task } from '../runtime/step.ts';
import type { Position } from './excerpt.ts';
import { givesUp } from './fallbacks.ts';
import { FileChecker, reasonOf } from './files.ts';
import { readingOf } from './languages.ts';
import type { Finding } from './survey.ts';

const FOUND = 1;
const TROUBLE = 2;

function describe({ path, line, column }: Position): Bytes {
  return `${path}:${line}:${column}`;
}

/** A finding takes one line, and cannot steer a terminal. */
function printable(text: Bytes): Bytes {
  return text.replace(/[\0-\x1f\x7f]/g, (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`);
}

/** By file, in the order that they were met, and then by place. */
function inOrder(findings: readonly Finding[]): Finding[] {
  const paths = [...new Set(findings.map(({ path }) => path))];
  return findings.toSorted(
    (a, b) => paths.indexOf(a.path) - paths.indexOf(b.path) || a.line - b.line || a.column - b.column,
  );
}

/** Where a script sources a file that could not be read, the others that were named may be that file. */
function linesFor({ survey, unread }: FileChecker, definedAnywhere: ReadonlySet<Bytes>): Bytes[] {
  const remark = ({ missing, unless }: Finding): Bytes => {
    if (missing === undefined || missing.includes('/')) return '';
    if (survey.defined.has(missing)) return ', and a function or alias does not count here';
    if (!unless?.includes(missing)) return '';
    return `, and not defined in the script${unread ? ` (the file sourced at ${describe(unread)} was not read)` : ''}`;
  };
  const holds = ({ missing, unless = [], fallback, isDeferred }: Finding): boolean =>
    (!fallback || givesUp(fallback, survey.endings)) &&
    !(isDeferred && missing && survey.written.provides(missing)) &&
    !unless.some((name) => survey.defined.has(name) || (unread && name === missing && definedAnywhere.has(name)));
  return inOrder(survey.findings.filter(holds)).map((one) => `${describe(one)}: ${one.message}${remark(one)}`);
}

/** `limpet --check`: says what would keep these scripts from working on a machine that has only limpet. */
export function* checkFiles(shell: Shell, parsed: Arguments, shellName: Bytes): Task<number> {
  let status = 0;
  const complain = (subject: Bytes, error: unknown): void => {
    shell.post(`${shellName}: ${subject}${reasonOf(error)}\n`);
    status = TROUBLE;
  };
  const checkers: FileChecker[] = [];
  for (const path of parsed.operands) {
    const checker = new FileChecker(shell, path);
    try {
      yield* checker.check(readingOf(parsed, false));
      checkers.push(checker);
    } catch (error) {
      complain(`${path}: `, error);
    }
  }
  const definedAnywhere = new Set(checkers.flatMap(({ survey }) => [...survey.defined]));
  // Several scripts may source the same file.
  const lines = new Set(checkers.flatMap((checker) => linesFor(checker, definedAnywhere)));
  try {
    yield* settle(shell.print([...lines].map((line) => `${printable(line)}\n`).join('')));
  } catch (error) {
    complain('', error);
  }
  return status || (lines.size > 0 ? FOUND : 0);
}
