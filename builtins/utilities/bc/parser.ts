import type { Bytes } from '../../../grammar/bytes.ts';
import type { Definition, Expression, Item, Local, Statement } from './ast.ts';
import { ExpressionParser } from './expression-parser.ts';
import { LARGEST_COUNT, LAST_INDEX } from './storage.ts';

const ESCAPES: Readonly<Partial<Record<string, Bytes>>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  q: '"',
  r: '\r',
  t: '\t',
  '\\': '\\',
};
const LIMITS = `BC_BASE_MAX     = ${LARGEST_COUNT}
BC_DIM_MAX      = ${LAST_INDEX}
BC_SCALE_MAX    = ${LARGEST_COUNT}
`;

/** `quit` ends bc as soon as it is read, even where it would not be run. */
class Quit extends Error {}

export class Parser extends ExpressionParser {
  private loops = 0;
  private current: { isVoid: boolean } | undefined;

  /** Throws a `ParseError`, or `Incomplete`. */
  item(): Item {
    try {
      return this.eat('define') ? this.definition() : this.statementsUntil('\n');
    } catch (error) {
      if (error instanceof Quit) return { type: 'quit' };
      throw error;
    }
  }

  private definition(): Definition {
    const isVoid = this.eat('void') !== undefined;
    const name = this.take('name') ?? this.fail();
    this.expect('(');
    const parameters = this.sees(')') ? [] : this.list(() => this.local());
    this.expect(')');
    this.skipNewlines();
    this.expect('{');
    this.skipNewlines();
    const autos = this.eat('auto') ? this.list(() => this.local()) : [];
    if (autos.length > 0 && !this.eat(';', '\n')) this.fail();
    const names = [...parameters, ...autos].map((local) => local.name + (local.kind === 'number' ? '' : '[]'));
    if (new Set(names).size < names.length) this.fail('duplicate parameter or auto variable names');
    if (autos.some(({ kind }) => kind === 'reference')) this.fail('* not allowed here');
    this.current = { isVoid };
    const body = this.statementsUntil('}');
    this.current = undefined;
    return { type: 'define', name, isVoid, parameters, autos, body };
  }

  private local(): Local {
    const isReference = this.eat('*') !== undefined;
    const name = this.take('name') ?? this.fail();
    if (!isReference && !this.sees('[')) return { name, kind: 'number' };
    this.expect('[');
    this.expect(']');
    return { name, kind: isReference ? 'reference' : 'array' };
  }

  private skipNewlines(): void {
    while (this.eat('\n'));
  }

  private statementsUntil(end: string): Statement {
    const body: Statement[] = [];
    while (!this.eat(end)) {
      if (this.eat(';', '\n')) continue;
      body.push(this.statement());
      if (!this.sees(';', '\n', end)) this.fail();
    }
    return { type: 'block', body };
  }

  private statement(): Statement {
    return this.nested((): Statement => {
      const text = this.take('string');
      if (text !== undefined) return { type: 'print', items: [text] };
      if (this.eat('{')) return this.statementsUntil('}');
      if (this.eat('print')) return { type: 'print', items: this.list(() => this.printed()) };
      if (this.eat('limits')) return { type: 'print', items: [LIMITS] };
      if (this.eat('if'))
        return {
          type: 'if',
          test: this.parenthesized(),
          then: this.body(),
          otherwise: this.eat('else') ? this.body() : undefined,
        };
      if (this.eat('while')) return { type: 'loop', test: this.parenthesized(), body: this.loopBody() };
      if (this.eat('for')) return this.forLoop();
      if (this.sees('return')) return this.returnStatement();
      if (this.eat('quit')) throw new Quit();
      if (this.loops === 0 && this.sees('break', 'continue')) this.fail(`${this.next.text} outside a for or while`);
      const type = this.eat('break', 'continue', 'halt') as 'break' | 'continue' | 'halt' | undefined;
      return type ? { type } : { type: 'expression', value: this.expression() };
    });
  }

  private printed(): Expression | Bytes {
    return this.take('string')?.replace(/\\([^]?)/g, (_, letter: string) => ESCAPES[letter] ?? '') ?? this.expression();
  }

  private body(): Statement {
    this.skipNewlines();
    return this.statement();
  }

  private loopBody(): Statement {
    this.loops++;
    const body = this.body();
    this.loops--;
    return body;
  }

  private forLoop(): Statement {
    this.expect('(');
    const [start, test, next] = [';', ';', ')'].map((end) => {
      const value = this.sees(end) ? undefined : this.expression();
      this.expect(end);
      return value;
    });
    return { type: 'loop', start, test, next, body: this.loopBody() };
  }

  private returnStatement(): Statement {
    const { isVoid } = this.current ?? this.fail('return outside a function');
    this.index++;
    const value = this.sees(';', '\n', '}', 'else') ? undefined : this.expression();
    if (value && isVoid) this.fail('return of a value from a void function');
    return { type: 'return', value };
  }
}
