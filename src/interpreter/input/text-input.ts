import type { List } from '../../../grammar/ast.ts';
import type { Bytes } from '../../../grammar/bytes.ts';
import { Cursor } from '../../../grammar/cursor.ts';
import type { Dialect } from '../../../grammar/dialect.ts';
import { parseLine } from '../../../grammar/parse.ts';
import { onDemand } from '../../../grammar/on-demand.ts';
import type { Shell } from '../../runtime/shell.ts';
import { compile } from '../compile/compile.ts';
import type { Code } from '../execute/code.ts';
import { findCommand, keepCommand, type ParsedCommand, type ParsedText, readingOf } from './parsed-texts.ts';
import type * as Input from './script-input.ts';

const echo = onDemand(() => (require('./script-input.ts') as typeof Input).echo);

/** Leaving functions for later needs code that takes as long to load as this many bytes take to parse. */
const WORTH_DEFERRING = 6000;
/** A shorter text is hardly a library. */
const SHORTEST_DEFERRED = 200;
let bytesSeen = 0;

const BLANK_LINES = /(?:[ \t]*(?:#[^\n]*)?\n){1,200}/y;

/** These options show or count even a blank line. */
function seesLines({ options }: Shell): boolean {
  return options.verbose || options.history || options.onecmd;
}

/** The commands of a text that is all there. With `parsed`, each is parsed and compiled only once. */
export class TextInput implements Input.ScriptInput {
  private start = 0;
  private position = 0;
  private cursor: Cursor | undefined = undefined;
  private current: ParsedCommand | undefined = undefined;
  private isCounted = false;

  constructor(
    private readonly shell: Shell,
    private readonly text: Bytes,
    private line: number,
    private readonly parsed: ParsedText | undefined,
  ) {}

  next(): List | undefined {
    const { shell, parsed, position } = this;
    this.start = position;
    this.current = undefined;
    // The rest of an alias's value is in no text but the cursor's.
    if (this.cursor?.isInAlias) return this.parse(this.cursor, shell.dialect);
    if (position === this.text.length) return undefined;
    if (!parsed || seesLines(shell)) return this.parse(this.placeCursor(), shell.dialect);
    const known = findCommand(shell, parsed, position, this.line);
    if (!known) return this.parseAndKeep(parsed);
    this.current = known;
    this.position = known.end;
    this.line = known.endLine;
    return known.list;
  }

  codeOf(list: List): Code {
    return this.current ? (this.current.code ??= compile(list)) : compile(list);
  }

  source(): Bytes {
    return this.text.slice(this.start, this.position);
  }

  skipLine(): void {
    this.cursor!.restOfLine();
    this.follow(this.cursor!);
  }

  isExhausted(): boolean {
    return this.position === this.text.length && !this.cursor?.isInAlias;
  }

  private placeCursor(): Cursor {
    const cursor = (this.cursor = new Cursor(this.text, this.line));
    cursor.moveTo(this.position, this.line);
    return cursor;
  }

  /** Aliases change the cursor's text only before its position. */
  private follow(cursor: Cursor): void {
    this.position = Math.max(this.position, this.text.length - (cursor.text.length - cursor.position));
    this.line = cursor.lineAt(cursor.position);
  }

  private defers({ alias }: Dialect): boolean {
    if (alias || this.text.length < SHORTEST_DEFERRED || this.cursor!.isInAlias) return false;
    if (!this.isCounted) bytesSeen += this.text.length;
    this.isCounted = true;
    return bytesSeen >= WORTH_DEFERRING;
  }

  private parse(cursor: Cursor, dialect: Dialect): List | undefined {
    const { options } = this.shell;
    const from = (BLANK_LINES.lastIndex = cursor.position);
    if (!seesLines(this.shell) && BLANK_LINES.test(cursor.text)) cursor.position = BLANK_LINES.lastIndex;
    try {
      return parseLine(cursor, this.defers(dialect) ? { ...dialect, defers: true } : dialect);
    } finally {
      this.follow(cursor);
      if (options.verbose) echo(this.shell, cursor.since(from));
    }
  }

  private parseAndKeep(parsed: ParsedText): List | undefined {
    const { shell, start, line } = this;
    const { dialect } = shell;
    const aliases = dialect.alias && new Map<Bytes, Bytes | undefined>();
    let hasWarned = false;
    const cursor = this.placeCursor();
    const list = this.parse(cursor, {
      extglob: dialect.extglob,
      posix: dialect.posix,
      utf8: dialect.utf8,
      alias: aliases && ((name) => aliases.set(name, dialect.alias!(name)).get(name)),
      warn(message, at) {
        hasWarned = true;
        dialect.warn!(message, at);
      },
    });
    if (hasWarned || cursor.isInAlias) return list;
    const reading = readingOf(shell);
    this.current = {
      list,
      code: undefined,
      line,
      reading,
      aliases,
      end: this.position,
      endLine: this.line,
      other: undefined,
    };
    keepCommand(parsed, start, this.current);
    return list;
  }
}
