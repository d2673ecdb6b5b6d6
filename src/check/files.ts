import type { Bytes } from '../../grammar/bytes.ts';
import { cleanScript } from '../../grammar/saved-text.ts';
import { giveWay } from '../interpreter/execute/code.ts';
import { isBinary } from '../interpreter/input/script.ts';
import type { Shell } from '../runtime/shell.ts';
import type { Task } from '../runtime/step.ts';
import { isSystemError } from '../runtime/system-error.ts';
import { ShellError } from '../state/errors.ts';
import { type Argument, isKnown } from './arguments.ts';
import { type Position, wholeFile } from './excerpt.ts';
import { ScriptChecker } from './script.ts';
import { type Reading, Survey } from './survey.ts';

/** Why a file cannot be checked. Any other error is thrown again. */
export function reasonOf(error: unknown): Bytes {
  if (isSystemError(error) || error instanceof ShellError) return error.message;
  if (error instanceof RangeError) return 'it is too large or too deeply nested to check';
  throw error;
}

/** The words of a `#!` line, from the interpreter's own name on. */
function interpreterOf(text: Bytes): Bytes[] {
  return /^#![ \t]*\S*\/(?:env[ \t]+(?:-\S+[ \t]+|\w+=\S*[ \t]+)*(?:\S*\/)?)?(.*)/.exec(text)?.[1].match(/\S+/g) ?? [];
}

/** Surveys one script, with the files that it sources. */
export class FileChecker {
  readonly survey = new Survey();
  /** The first `source` whose file could not be read, and so may define any function. */
  unread: Position | undefined;
  private readonly visited = new Set<string>();

  constructor(
    private readonly shell: Shell,
    private readonly path: Bytes,
  ) {}

  *check(reading: Reading): Task<void> {
    const { path } = this;
    const text = yield* this.read(path);
    const [interpreter = 'sh', ...options] = interpreterOf(text);
    if (/^(?:(?:a|ba|da|k|mk|z)?sh|limpet)(?![a-z])/.test(interpreter)) {
      const extglob = reading.extglob || options.join(' ').includes('O extglob');
      return yield* this.checkText(path, text, { ...reading, extglob });
    }
    this.survey.findings.push({ path, line: 1, column: 1, message: `a script for ${interpreter}, not for a shell` });
  }

  private *read(path: Bytes): Task<Bytes> {
    const text = cleanScript(yield* this.shell.readFile(path));
    if (isBinary(text)) throw new ShellError('cannot check a binary file');
    this.visited.add(this.shell.fileStatus(path)?.identity ?? path);
    return text.replaceAll('\0', '');
  }

  private *checkText(path: Bytes, text: Bytes, reading: Reading): Task<void> {
    const { survey, shell } = this;
    const checker = new ScriptChecker(wholeFile(path, text), {
      survey,
      reading,
      isDeferred: false,
      isAssured: () => false,
    });
    for (let hasMore = true; hasMore;) {
      hasMore = checker.checkLine();
      for (const operand of survey.sourced.splice(0)) yield* this.follow(operand, path, reading);
      if (shell.session.scheduler.isDue()) yield* giveWay(shell);
    }
  }

  private *follow(operand: Argument, from: Bytes, reading: Reading): Task<void> {
    const path = isKnown(operand.text) ? this.locate(operand.text, from) : undefined;
    if (path === undefined) return void (this.unread ??= operand.start());
    if (this.visited.has(this.shell.fileStatus(path)!.identity)) return;
    let text: Bytes;
    try {
      text = yield* this.read(path);
    } catch (error) {
      return void this.survey.findings.push({ ...operand.start(), message: `${path}: ${reasonOf(error)}` });
    }
    yield* this.checkText(path, text, reading);
  }

  /** Where the script will run is not known: the working folder is tried, and then the scripts' own. */
  private locate(name: Bytes, from: Bytes): Bytes | undefined {
    const beside = (script: Bytes): Bytes => script.slice(0, script.lastIndexOf('/') + 1) + name.replace(/^\.\//, '');
    const candidates = name.startsWith('/') ? [name] : [name, beside(this.path), beside(from)];
    return candidates.find((path) => this.shell.fileStatus(path)?.kind === 'file');
  }
}
