import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Operator } from '../values/operators.ts';
import { JqArray, JqObject, type Value } from '../values/value.ts';
import {
  type Binding,
  CompileError,
  type Definition,
  type Filter,
  type Import,
  type Program,
  type Source,
} from './ast.ts';
import { IDENTITY, KEYWORDS, TermParser } from './terms.ts';

const ASSIGNMENTS = ['=', '|=', '+=', '-=', '*=', '/=', '%=', '//='];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** The operators that bind more tightly than a comma, loosest first. */
const LEVELS: readonly { operators: readonly Bytes[]; grouping: 'left' | 'right' | 'none' }[] = [
  { operators: ['//'], grouping: 'right' },
  { operators: ASSIGNMENTS, grouping: 'none' },
  { operators: ['or'], grouping: 'left' },
  { operators: ['and'], grouping: 'left' },
  { operators: COMPARISONS, grouping: 'none' },
  { operators: ['+', '-'], grouping: 'left' },
  { operators: ['*', '/', '%'], grouping: 'left' },
];

function joined(operator: Bytes, left: Filter, right: Filter): Filter {
  if (operator === 'and' || operator === 'or') return { type: operator === 'or' ? 'or' : 'and', left, right };
  if (operator === '//') return { type: 'alternative', left, right };
  if (!ASSIGNMENTS.includes(operator)) return { type: 'operation', operator: operator as Operator, left, right };
  return { type: 'assignment', operator: operator.slice(0, -1) as Operator, left, right };
}

/** A balanced tree, so that a list of thousands does not nest thousands deep. */
function commaList(items: readonly Filter[]): Filter {
  const middle = items.length >> 1;
  if (middle === 0) return items[0];
  return { type: 'comma', left: commaList(items.slice(0, middle)), right: commaList(items.slice(middle)) };
}

function constantValues(filter: Filter): (Value | undefined)[] {
  if (filter.type === 'comma') return [...constantValues(filter.left), ...constantValues(filter.right)];
  return [constantValue(filter)];
}

function constantValue(filter: Filter): Value | undefined {
  if (filter.type === 'constant') return filter.value;
  if (filter.type === 'array') {
    const items = constantValues(filter.body);
    return items.includes(undefined) ? undefined : new JqArray(items as Value[]);
  }
  if (filter.type !== 'object') return undefined;
  const entries = filter.entries.map(({ key, value }) => [constantValue(key), constantValue(value)]);
  return entries.flat().includes(undefined) ? undefined : new JqObject(new Map(entries as [Bytes, Value][]));
}

class Parser extends TermParser {
  private allowsComma = true;

  program(): Program {
    const metadata = this.eat('module') ? this.metadata() : new Map<Bytes, Value>();
    const imports: Import[] = [];
    while (this.sees('import') || this.sees('include')) imports.push(this.import());
    const definitions = this.definitions();
    const main = this.token.kind === 'end' ? undefined : this.pipeline();
    if (this.token.kind !== 'end') this.unexpected('end of file');
    return { metadata, imports, definitions, main };
  }

  protected pipeline(allowsComma: boolean = true): Filter {
    const outer = this.allowsComma;
    this.allowsComma = allowsComma;
    const items = [this.operation(0)];
    while (allowsComma && this.eat(',')) items.push(this.operation(0));
    this.allowsComma = outer;
    const left = commaList(items);
    return this.eat('|') ? { type: 'pipe', left, right: this.pipeline(allowsComma) } : left;
  }

  protected construct(): Filter | undefined {
    const { position } = this;
    if (this.eat('if')) return this.conditional();
    if (this.eat('break')) return { type: 'break', name: this.take('variable'), position };
    if (!this.sees('reduce') && !this.sees('foreach')) return undefined;
    const isReduce = this.advance().text === 'reduce';
    const binding = this.binding(this.term());
    this.expect('(');
    const start = this.pipeline();
    this.expect(';');
    const update = this.pipeline();
    const extract = !isReduce && this.eat(';') ? this.pipeline() : IDENTITY;
    this.expect(')');
    return isReduce ? { type: 'reduce', binding, start, update } : { type: 'foreach', binding, start, update, extract };
  }

  private operation(lowest: number): Filter {
    let left = this.operand();
    for (let highest = LEVELS.length; ;) {
      const level = LEVELS.findIndex(({ operators }) => operators.includes(this.token.text));
      if (level < lowest) return left;
      if (level >= highest) this.unexpected();
      const { grouping } = LEVELS[level];
      left = joined(this.advance().text, left, this.operation(grouping === 'right' ? level : level + 1));
      highest = grouping === 'none' ? level : level + 1;
    }
  }

  private operand(): Filter {
    if (this.eat('-')) return { type: 'negate', operand: this.operation(LEVELS.length - 1) };
    if (this.sees('def'))
      return { type: 'define', definitions: this.definitions(), body: this.pipeline(this.allowsComma) };
    if (this.eat('label')) return { type: 'label', name: this.take('variable'), body: this.restOfPipeline() };
    if (this.eat('try'))
      return { type: 'try', body: this.operand(), handler: this.eat('catch') ? this.operand() : undefined };
    const term = this.term();
    return this.sees('as') ? { type: 'bind', binding: this.binding(term), body: this.restOfPipeline() } : term;
  }

  private restOfPipeline(): Filter {
    this.expect('|');
    return this.pipeline(this.allowsComma);
  }

  private binding(source: Filter): Binding {
    this.expect('as');
    const patterns = [this.pattern()];
    while (this.eat('?//')) patterns.push(this.pattern());
    return { source, patterns };
  }

  /** After `if` or `elif`. */
  private conditional(): Filter {
    const condition = this.pipeline();
    this.expect('then');
    const consequent = this.pipeline();
    if (this.eat('elif')) return { type: 'if', condition, consequent, alternate: this.conditional() };
    const alternate = this.eat('else') ? this.pipeline() : IDENTITY;
    this.expect('end');
    return { type: 'if', condition, consequent, alternate };
  }

  private name(): Bytes {
    return KEYWORDS.includes(this.token.text) ? this.unexpected('a name') : this.take('name');
  }

  private nameOrVariable(): Bytes {
    return this.token.kind === 'variable' ? this.advance().text : this.name();
  }

  private definitions(): Definition[] {
    const definitions: Definition[] = [];
    while (this.eat('def')) {
      const name = this.name();
      const parameters: Bytes[] = [];
      if (this.eat('(')) {
        do parameters.push(this.nameOrVariable());
        while (this.eat(';'));
        this.expect(')');
      }
      this.expect(':');
      definitions.push({ name, parameters, body: this.pipeline() });
      this.expect(';');
    }
    return definitions;
  }

  /** With the semicolon that ends the directive. */
  private metadata(): ReadonlyMap<Bytes, Value> {
    const { position } = this;
    const value = constantValue(this.pipeline());
    if (!(value instanceof JqObject))
      throw CompileError.at(position, `Module metadata must be ${value === undefined ? 'constant' : 'an object'}`);
    this.expect(';');
    return value.fields;
  }

  private import(): Import {
    const hasAlias = this.advance().text === 'import';
    const { position } = this;
    const path = constantValue(this.string());
    if (typeof path !== 'string') throw CompileError.at(position, 'Import path must be constant');
    if (hasAlias) this.expect('as');
    const alias = hasAlias ? this.nameOrVariable() : undefined;
    const metadata = this.eat(';') ? new Map<Bytes, Value>() : this.metadata();
    return { path, alias: alias?.replace('$', ''), isData: alias?.[0] === '$', metadata };
  }
}

/** Throws `CompileError`. */
export function parse(source: Source): Program {
  return new Parser(source).program();
}
