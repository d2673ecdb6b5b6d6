import type { Bytes } from '../../../../grammar/bytes.ts';
import { SLOTS } from '../runtime/special-variables.ts';
import { type Case, type Expression, type OutputMode, type Phase, type Program, type Statement } from './ast.ts';
import { ExpressionParser } from './expression-parser.ts';
import { Lexer, type Source } from './lexer.ts';
import { isReserved } from './vocabulary.ts';

const PRINT_RECORD: Statement = { type: 'print', args: [] };
const TERMINATORS = [';', '\n', '}', 'end'];
const REDIRECTIONS = ['>', '>>', '|', '|&'];

/** The files that have been read for `@include`, by the names that it gives. */
export type Library = ReadonlyMap<Bytes, Source>;

/** The parser cannot wait for a file, so its caller reads this one into the library and tries again. */
export class SourceNeeded extends Error {
  constructor(readonly file: Bytes) {
    super();
  }
}

/** Adds the rules and functions of one source to a program. */
class Parser {
  private readonly expressions: ExpressionParser;

  constructor(
    private readonly lexer: Lexer,
    private readonly program: Program,
    private readonly library: Library | undefined,
  ) {
    this.expressions = new ExpressionParser(lexer);
  }

  items(): void {
    const { lexer, program } = this;
    for (lexer.skipNewlines(); !lexer.is('end'); lexer.skipNewlines(), lexer.accept(';'), lexer.skipNewlines()) {
      if (lexer.is(';')) throw lexer.error('each rule must have a pattern or an action part');
      if (lexer.accept('@include')) this.include();
      else if (lexer.accept('@namespace')) this.namespace();
      else if (lexer.accept('function') || lexer.accept('func')) this.definition();
      else if (Object.hasOwn(program.phases, lexer.kind)) program.phases[lexer.advance() as Phase].push(this.block());
      else this.rule();
    }
  }

  /** Each file is included once, at the first place that names it. */
  private include(): void {
    const { lexer, program, library } = this;
    if (!lexer.is('string')) throw lexer.error();
    const name = lexer.takeString();
    if (!library) return;
    const source = library.get(name);
    if (!source) throw new SourceNeeded(name);
    if (program.included.has(source.name)) return;
    program.included.add(source.name);
    new Parser(new Lexer(source, lexer.warnings), program, library).items();
  }

  private namespace(): void {
    const { lexer } = this;
    const name = lexer.text.slice(1, -1);
    if (!lexer.is('string')) throw lexer.error();
    if (!/^[A-Za-z_]\w*$/.test(name) || isReserved(name)) throw lexer.error(`\`${name}' cannot name a namespace`);
    lexer.namespace = name;
    lexer.advance();
  }

  private skipTerminators(): void {
    while (this.lexer.accept('\n') || this.lexer.accept(';'));
  }

  private definition(): void {
    const { lexer } = this;
    const { functions } = this.program;
    if (functions.has(lexer.qualifiedName) || Object.hasOwn(SLOTS, lexer.qualifiedName))
      throw lexer.error(`function name \`${lexer.text}' previously defined`);
    const name = lexer.takeFunctionName();
    const parameters: string[] = [];
    for (lexer.expect('('); !lexer.accept(')');) {
      if (parameters.length > 0) this.separator(',');
      const { text } = lexer;
      if (text === name || text.includes('::') || parameters.includes(text) || Object.hasOwn(SLOTS, text))
        throw lexer.error(`function \`${name}': cannot use \`${lexer.text}' as a parameter name`);
      parameters.push(lexer.takeParameter());
    }
    lexer.skipNewlines();
    lexer.parameters = parameters;
    functions.set(name, { parameters, body: this.block() });
    lexer.parameters = [];
  }

  private rule(): void {
    const { lexer, expressions } = this;
    const pattern = lexer.is('{') ? undefined : expressions.expression();
    const until = lexer.is(',') ? (this.separator(','), expressions.expression()) : undefined;
    this.program.rules.push({ pattern, until, action: lexer.is(';', '\n', 'end') ? PRINT_RECORD : this.block() });
  }

  /** A token after which the line may end. */
  private separator(kind: string): void {
    this.lexer.expect(kind);
    this.lexer.skipNewlines();
  }

  private block(): Statement {
    this.lexer.expect('{');
    const block = this.statementsUntil('}');
    this.lexer.advance();
    return block;
  }

  private statementsUntil(...closers: string[]): Statement {
    const statements: Statement[] = [];
    for (this.skipTerminators(); !this.lexer.is(...closers); this.skipTerminators()) statements.push(this.statement());
    return { type: 'block', statements };
  }

  private statement(): Statement {
    const { lexer } = this;
    lexer.skipNewlines();
    if (lexer.is('{')) return this.block();
    if (lexer.accept(';')) return { type: 'block', statements: [] };
    if (lexer.accept('if')) return this.conditional();
    if (lexer.accept('while')) return { type: 'loop', test: this.condition(), body: this.statement() };
    if (lexer.accept('do')) return this.doLoop();
    if (lexer.accept('for')) return this.forLoop();
    if (lexer.accept('switch')) return { type: 'switch', subject: this.condition(), cases: this.cases() };
    const statement = this.simpleStatement();
    if (!lexer.is('}') && !lexer.accept(';')) lexer.expect('\n');
    return statement;
  }

  private condition(): Expression {
    this.lexer.expect('(');
    const test = this.expressions.expression();
    this.lexer.expect(')');
    return test;
  }

  private conditional(): Statement {
    const [test, yes] = [this.condition(), this.statement()];
    this.lexer.skipNewlines();
    return { type: 'if', test, yes, no: this.lexer.accept('else') ? this.statement() : undefined };
  }

  private doLoop(): Statement {
    const { lexer } = this;
    const body = this.statement();
    lexer.skipNewlines();
    lexer.expect('while');
    const test = this.condition();
    lexer.accept(';');
    return { type: 'loop', test, body, testsLast: true };
  }

  private forLoop(): Statement {
    const { lexer } = this;
    lexer.expect('(');
    const start = lexer.is(';') ? undefined : this.simpleStatement();
    if (start?.type === 'expression' && start.expression.type === 'membership' && lexer.accept(')')) {
      const { array, subscripts } = start.expression.element;
      const [key] = subscripts;
      if (key.type !== 'variable' || subscripts.length > 1) throw lexer.error();
      return { type: 'each', key, array, body: this.statement() };
    }
    this.separator(';');
    const test = lexer.is(';') ? undefined : this.expressions.expression();
    this.separator(';');
    const step = lexer.is(')') ? undefined : this.simpleStatement();
    lexer.expect(')');
    const loop: Statement = { type: 'loop', test, step, body: this.statement() };
    return start ? { type: 'block', statements: [start, loop] } : loop;
  }

  private cases(): Case[] {
    const { lexer } = this;
    const cases: Case[] = [];
    lexer.skipNewlines();
    for (this.separator('{'); !lexer.accept('}');) {
      const label = lexer.accept('default') ? undefined : this.caseLabel();
      if (cases.some((earlier) => JSON.stringify(earlier.label) === JSON.stringify(label)))
        throw lexer.error('duplicate case in switch body');
      lexer.expect(':');
      cases.push({ label, body: this.statementsUntil('case', 'default', '}') });
    }
    return cases;
  }

  private caseLabel(): Expression {
    this.lexer.expect('case');
    const label = this.expressions.expression();
    const { type } = label.type === 'unary' ? label.operand : label;
    if (type !== 'constant' && type !== 'regex' && type !== 'typedRegex') throw this.lexer.error();
    return label.type === 'typedRegex' ? { ...label, type: 'regex' } : label;
  }

  private simpleStatement(): Statement {
    const { lexer, expressions } = this;
    const { kind: type } = lexer;
    switch (type) {
      case 'break':
      case 'continue':
      case 'next':
      case 'nextfile':
        lexer.advance();
        return { type };
      case 'exit':
      case 'return':
        lexer.advance();
        return { type, value: lexer.is(...TERMINATORS) ? undefined : expressions.expression() };
      case 'delete': {
        lexer.advance();
        const isParenthesized = lexer.accept('(');
        const target = expressions.arrayName();
        if (isParenthesized) lexer.expect(')');
        return { type, target };
      }
      case 'print':
      case 'printf': {
        lexer.advance();
        const args = lexer.is(...TERMINATORS, ')', ...REDIRECTIONS) ? [] : expressions.printArguments();
        if (!lexer.is(...REDIRECTIONS)) return { type, args };
        return { type, args, destination: { mode: lexer.advance() as OutputMode, name: expressions.destination() } };
      }
      default:
        return { type: 'expression', expression: expressions.expression() };
    }
  }
}

/** Throws a `Failure` for wrong syntax, and `Unsupported` for what only gawk has. Without a library, nothing is included. */
export function parseProgram(sources: readonly Source[], warnings: Set<Bytes>, library?: Library): Program {
  const phases = { BEGIN: [], END: [], BEGINFILE: [], ENDFILE: [] };
  const program: Program = { phases, rules: [], functions: new Map(), included: new Set() };
  for (const source of sources) new Parser(new Lexer(source, warnings), program, library).items();
  return program;
}
