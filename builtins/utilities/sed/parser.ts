import type { Bytes } from '../../../grammar/bytes.ts';
import { demand, spend } from '../../../grammar/effort.ts';
import { PatternCache } from '../../../src/pattern/cache.ts';
import { Failure } from '../shared/errors.ts';
import { compareVersions } from '../shared/version-order.ts';
import { withBytes } from './escapes.ts';
import { BAD_SCRIPT } from './failures.ts';
import { OperandParser } from './operand-parser.ts';
import { type Fragment, joinFragments, Scanner } from './scanner.ts';
import { Command, type Dialect } from './script.ts';

const GNU_VERSION = '4.9';
/** In bytes. */
const COMMAND_SIZE = 200;
const PLAIN_COMMANDS = '=dDFgGhHnNpPxz';
const GNU_COMMANDS = 'eFQRTvWz';

class ScriptParser {
  private readonly commands: Command[] = [];
  private readonly openBlocks: Command[] = [];
  private readonly labels = new Map<Bytes, number>();
  private readonly operands: OperandParser;

  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
  ) {
    this.operands = new OperandParser(scanner, dialect);
  }

  parse(): Command[] {
    const { scanner, commands } = this;
    for (scanner.take(/[\t-\r ;]*/y); !scanner.atEnd; scanner.take(/[\t-\r ;]*/y)) this.command();
    if (this.openBlocks.length > 0) throw new Failure("-e expression #1, char 0: unmatched `{'", BAD_SCRIPT);
    for (const jump of commands.filter(({ name }) => 'btT'.includes(name))) {
      const target = jump.text === '' ? commands.length : this.labels.get(jump.text);
      if (target === undefined) throw new Failure(`can't find label for jump to \`${jump.text}'`);
      jump.number = target;
    }
    return commands;
  }

  private command(): void {
    const { scanner } = this;
    spend(100);
    demand(COMMAND_SIZE * this.commands.length);
    const command = new Command();
    this.addresses(command);
    command.negated = scanner.eat('!');
    if (scanner.eat('!')) scanner.fail("multiple `!'s");
    const name = (command.name = scanner.next());
    if (name === '' || name === '\n') scanner.fail('missing command');
    if (this.dialect.posix && GNU_COMMANDS.includes(name)) scanner.fail(`unknown command: \`${name}'`);
    if (command.from?.type === 'line' && command.from.number === 0) {
      const isAllowed = command.to ? command.to.type === 'match' : name === 'r';
      if (!isAllowed || this.dialect.posix) scanner.fail('invalid usage of line address 0');
    }
    if (command.to && this.dialect.posix && 'ail=r'.includes(name)) scanner.fail('command only uses one address');
    if ('#:}v'.includes(name)) return this.directive(command);
    this.commands.push(command);
    this.arguments(command);
  }

  private addresses(command: Command): void {
    const { scanner } = this;
    const from = (command.from = this.operands.address());
    if (from && 'count' in from) scanner.fail('invalid usage of +N or ~N as first address');
    if (!from || !scanner.eat(',')) return;
    command.to = this.operands.address();
    if (command.to) return;
    scanner.next();
    scanner.fail("unexpected `,'");
  }

  /** What takes effect while the script is read. */
  private directive({ name, from }: Command): void {
    const { scanner } = this;
    if (name === '#') {
      if (from) scanner.fail("comments don't accept any addresses");
      scanner.take(/[^\n]*/y);
    } else if (name === ':') {
      if (from) scanner.fail(": doesn't want any addresses");
      this.labels.set(this.label() || scanner.fail('":" lacks a label'), this.commands.length);
    } else if (name === '}') {
      const block = this.openBlocks.pop() ?? scanner.fail("unexpected `}'");
      if (from) scanner.fail("`}' doesn't want any addresses");
      block.number = this.commands.length;
      this.endOfCommand();
    } else if (compareVersions(this.label(), GNU_VERSION) > 0) scanner.fail('expected newer version of sed');
  }

  private arguments(command: Command): void {
    const { scanner, operands } = this;
    const { name } = command;
    if (name === '{') this.openBlocks.push(command);
    else if ('aic'.includes(name)) command.text = operands.text();
    else if ('btT'.includes(name)) command.text = this.label();
    else if ('rRwW'.includes(name)) command.text = operands.fileName();
    else if (name === 'e') command.text = withBytes(operands.restOfLine(), (escape) => escape[1]);
    else if (name === 's') operands.substitution(command);
    else {
      if (command.to && 'qQ'.includes(name)) scanner.fail('command only uses one address');
      if (name === 'y') command.translation = operands.translation();
      else if ('lqQ'.includes(name)) command.number = (this.dialect.posix ? undefined : scanner.number()) ?? -1;
      else if (!PLAIN_COMMANDS.includes(name)) scanner.fail(`unknown command: \`${name}'`);
      this.endOfCommand();
    }
  }

  private label(): Bytes {
    this.scanner.skipBlanks();
    return this.scanner.take(/[^\t-\r ;}#]*/y);
  }

  private endOfCommand(): void {
    this.scanner.skipBlanks();
    if (this.scanner.take(/[^\n;}#]/y)) this.scanner.fail('extra characters after command');
  }
}

/** Commands hold nothing of a run, so they can be used again. */
const cache = new PatternCache<readonly Command[]>();

export function parseScript(fragments: readonly Fragment[], dialect: Dialect): readonly Command[] {
  const { extended, utf8, lineEnd, posix, posixlyCorrect, sandbox } = dialect;
  const variant = [extended, utf8, lineEnd === '\0', posix, posixlyCorrect, sandbox].reduce(
    (bits, bit) => 2 * bits + Number(bit),
    0,
  );
  const source = joinFragments(fragments);
  const known = cache.get(variant, source);
  if (known) return known;
  return cache.add(variant, source, new ScriptParser(new Scanner(fragments), dialect).parse());
}
