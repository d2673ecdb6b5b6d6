import type { Bytes } from '../../../grammar/bytes.ts';
import { after, isTask, type Step } from '../../../src/runtime/step.ts';
import { Unsupported } from '../../../src/runtime/utility.ts';
import { Failure } from '../shared/errors.ts';
import type { Entry } from '../shared/tree-walk.ts';
import { ACTIONS, printPath } from './actions.ts';
import { NAME_TESTS } from './name-tests.ts';
import { OPTIONS } from './options.ts';
import { type Predicate, type Primaries, Words } from './primary.ts';
import type { Search } from './search.ts';
import { STATUS_TESTS } from './status-tests.ts';
import { newerTest, TIME_TESTS } from './time-tests.ts';

const TESTS: Primaries = { ...NAME_TESTS, ...STATUS_TESTS, ...TIME_TESTS };
const PRIMARIES = new Map(Object.entries({ ...OPTIONS, ...TESTS, ...ACTIONS }));
const [NOT, AND, OR] = [
  ['!', '-not'],
  ['-a', '-and'],
  ['-o', '-or'],
];
const BINARY = [...AND, ...OR, ','];
/** Deeper parentheses would overflow the stack. */
const MOST_NESTING = 500;

export const VOCABULARY = {
  Operators: ['(', ')', ...NOT, ...BINARY],
  Options: Object.keys(OPTIONS),
  Tests: [...Object.keys(TESTS), '-newerXY'],
  Actions: Object.keys(ACTIONS),
};

/** Evaluates the parts in turn until one gives `decisive`. The result is that of the last one evaluated. */
function sequence(parts: readonly Predicate[], decisive: boolean | undefined): Predicate {
  const last = parts.length - 1;
  function evaluate(entry: Entry, from: number): Step<boolean> {
    for (let index = from; index < last; index++) {
      const step = parts[index](entry);
      if (isTask(step)) return resume(step, entry, index + 1);
      if (step === decisive) return step;
    }
    return parts[last](entry);
  }
  function resume(step: Step<boolean>, entry: Entry, from: number): Step<boolean> {
    return after(step, (result) => (result === decisive ? result : evaluate(entry, from)));
  }
  return last === 0 ? parts[0] : (entry) => evaluate(entry, 0);
}

function negate(result: boolean): boolean {
  return !result;
}

/** From the loosest binding to the tightest: `,`, `-o`, `-a` or nothing, `!`, parentheses. */
class Parser {
  private nesting = 0;

  constructor(
    private readonly words: Words,
    private readonly search: Search,
  ) {}

  whole(): Predicate {
    const predicate = this.list();
    if (this.words.peek() !== undefined) throw new Failure("you have too many ')'");
    return predicate;
  }

  private list(): Predicate {
    const parts = [this.alternatives()];
    while (this.words.accept(',')) parts.push(this.alternatives());
    return sequence(parts, undefined);
  }

  private alternatives(): Predicate {
    const parts = [this.conjunction()];
    while (this.words.accept(...OR)) parts.push(this.conjunction());
    return sequence(parts, true);
  }

  private conjunction(): Predicate {
    const { words } = this;
    const parts = [this.negation()];
    while (words.accept(...AND) || ![...BINARY, ')'].includes(words.peek() ?? ')')) parts.push(this.negation());
    return sequence(parts, false);
  }

  private negation(): Predicate {
    let isNegated = false;
    while (this.words.accept(...NOT)) isNegated = !isNegated;
    const operand = this.words.accept('(') ? this.group() : this.primary();
    return isNegated ? (entry) => after(operand(entry), negate) : operand;
  }

  private group(): Predicate {
    if (this.words.accept(')')) throw new Failure('invalid expression; empty parentheses are not allowed.');
    if (++this.nesting > MOST_NESTING) throw new Unsupported('the expression is nested too deeply');
    const predicate = this.list();
    if (!this.words.accept(')')) throw new Failure("invalid expression; a '(' has no ')'");
    this.nesting--;
    return predicate;
  }

  private primary(): Predicate {
    const { words, search } = this;
    const word = words.peek();
    if (word === undefined || word === ')') throw new Failure(`expected an expression after '${words.previous}'`);
    if (BINARY.includes(word))
      throw new Failure(`invalid expression; you have used a binary operator '${word}' with nothing before it.`);
    const compile = PRIMARIES.get(word) ?? newerTest(word);
    if (!compile) throw this.unknown(word);
    words.primary = words.take();
    const predicate = compile(words, search);
    search.used.add(word);
    return predicate ?? (() => true);
  }

  private unknown(word: Bytes): Error {
    const { context } = this.search;
    if (word[0] === '-' && word !== '-') return new Unsupported(`unknown predicate \`${word}'`);
    const hint = context.files.status(word, false)
      ? `\n${context.name}: possible unquoted pattern after predicate \`${this.words.primary}'?`
      : '';
    return new Failure(`paths must precede expression: \`${word}'${hint}`);
  }
}

/** Compiles the expression, and applies its options to the search. Without an action, it prints what matches. */
export function compileExpression(args: readonly Bytes[], search: Search): Predicate {
  const { used } = search;
  const parts = args.length > 0 ? [new Parser(new Words(args), search).whole()] : [];
  if (used.has('-delete') && used.has('-prune') && !search.contentsFirst)
    throw new Failure('-delete implies -depth, with which -prune does nothing; add -depth if you mean that');
  search.contentsFirst ||= used.has('-delete');
  const acts = [...used].some((word) => word in ACTIONS && word !== '-prune' && word !== '-quit');
  return sequence(acts ? parts : [...parts, printPath(search.destinations.standard)], false);
}
