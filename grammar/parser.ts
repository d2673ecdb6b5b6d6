import type { IOrAlt, IToken, OrMethodOpts } from 'chevrotain';
import { splitAtSemicolons } from './assignments.ts';
import type * as Ast from './ast.ts';
import { ConditionParser } from './condition-parser.ts';
import { Cursor } from './cursor.ts';
import { DeferredGroup } from './deferred.ts';
import { openHereDocument } from './here-documents.ts';
import { Lexer, type Mode } from './lexer.ts';
import { appended } from './lists.ts';
import type { LookaheadTable } from './lookahead.ts';
import { DECLARATION_COMMANDS } from './names.ts';
import { T, type Token } from './tokens.ts';

const A_COMMAND = 'a command';
/** Their arguments may be `name=(...)`. */
const TAKE_ARRAYS: ReadonlySet<string> = new Set([...DECLARATION_COMMANDS, 'eval', 'let']);
const AS_COMMAND: { ARGS: [Mode] } = { ARGS: ['argument'] };

type Element = Ast.Word | Ast.Assignment | Ast.Redirection;

/** The grammar of commands (POSIX 2.10, with bash's additions). */
export class Parser extends ConditionParser {
  /** The group that comes next is the body of a function. */
  private opensBody = false;
  // Every command passes these choices, so they are made once.
  private compounds: OrMethodOpts<Ast.Command> | undefined;
  private pipelines: OrMethodOpts<Ast.Command> | undefined;
  private kinds: OrMethodOpts<Ast.Command> | undefined;
  private elements: IOrAlt<Element>[] | undefined;

  constructor(validate: boolean = false, table?: LookaheadTable) {
    super(validate);
    this.prepare(table);
  }

  /** One complete command, with its newline. Nothing after that newline is read. Undefined at the end of input. */
  readonly line = this.RULE('line', (): Ast.List | undefined => {
    const { start, line } = this.begin();
    let commands: Ast.Command[] = [];
    let separated = true;
    this.MANY({
      GATE: () => separated,
      DEF: () => {
        commands = appended(commands, this.SUBRULE(this.andOr));
        separated = this.terminator(commands);
      },
    });
    const list: Ast.List = { type: 'List', commands, start, line, end: this.endFrom(start) };
    const DEF = [{ ALT: () => this.CONSUME(T.Newline) }, { ALT: () => this.CONSUME(T.End) }];
    const last = this.OR({ DEF, ERR_MSG: separated ? A_COMMAND : "`;' or a newline" });
    return last.tokenType === T.End && commands.length === 0 ? undefined : list;
  });

  /** The inside of `$(...)`, with its closing parenthesis. */
  readonly substitution = this.RULE('substitution', (): Ast.List => {
    const body = this.SUBRULE(this.optionalList);
    this.CONSUME(T.Close);
    return body;
  });

  private readonly optionalList: () => Ast.List = this.RULE('optionalList', (): Ast.List => {
    this.newlines(5);
    return (
      this.OPTION(() => this.SUBRULE(this.commands)) ?? this.spanning(this.begin(), { type: 'List', commands: [] })
    );
  });

  private readonly list: () => Ast.List = this.RULE('list', (): Ast.List => {
    this.newlines(5);
    return this.SUBRULE(this.commands);
  });

  private readonly commands: () => Ast.List = this.RULE('commands', (): Ast.List => {
    const { start, line } = this.begin();
    let commands: Ast.Command[] = [];
    let separated = true;
    this.AT_LEAST_ONE({
      GATE: () => separated,
      ERR_MSG: A_COMMAND,
      DEF: () => {
        commands = appended(commands, this.SUBRULE(this.andOr));
        const terminated = this.terminator(commands);
        separated = this.newlines(5) || terminated;
      },
    });
    return { type: 'List', commands, start, line, end: commands[commands.length - 1].end };
  });

  private readonly andOr: () => Ast.Command = this.RULE('andOr', (): Ast.Command => {
    const start = this.nextStart();
    const line = this.lineAt(start);
    const first = this.SUBRULE(this.pipeline);
    const rest = this.OPTION(this.takeLinks);
    return rest ? { type: 'AndOr', first, rest, start, line, end: this.endFrom(start) } : first;
  });

  private readonly takeLinks = (): Ast.AndOr['rest'] => {
    let rest: Ast.AndOr['rest'] = [];
    this.AT_LEAST_ONE(() => {
      const token = this.OR2([{ ALT: () => this.CONSUME(T.And) }, { ALT: () => this.CONSUME(T.Or) }]);
      this.newlines(6);
      const operator = token.tokenType === T.And ? '&&' : '||';
      rest = appended(rest, { operator, command: this.SUBRULE1(this.pipeline) });
    });
    return rest;
  };

  private readonly pipeline: () => Ast.Command = this.RULE('pipeline', (): Ast.Command =>
    this.OR(
      (this.pipelines ??= {
        DEF: [{ ALT: () => this.SUBRULE(this.stages) }, { ALT: () => this.SUBRULE(this.prefixed) }],
        ERR_MSG: A_COMMAND,
      }),
    ),
  );

  private readonly prefixed: () => Ast.Command = this.RULE('prefixed', (): Ast.Command => {
    const beginning = this.begin();
    let negated = false;
    let timed: Ast.Pipeline['timed'];
    this.AT_LEAST_ONE(() => {
      const token = this.OR([{ ALT: () => this.CONSUME(T.Bang) }, { ALT: () => this.CONSUME(T.Time) }]);
      if (token.tokenType === T.Bang) negated = !negated;
      else timed = token.image === 'time' ? (timed ?? 'default') : 'posix';
    });
    const rest = this.OPTION(() => this.SUBRULE(this.stages));
    const stages = rest?.type === 'Pipeline' ? rest.stages : rest ? [rest] : [];
    return this.spanning(beginning, { type: 'Pipeline', stages, negated, timed });
  });

  /** One command, or a pipeline of several. */
  private readonly stages: () => Ast.Command = this.RULE('stages', (): Ast.Command => {
    const start = this.nextStart();
    const line = this.lineAt(start);
    const first = this.SUBRULE(this.command);
    let stages: Ast.Command[] | undefined;
    this.MANY(() => {
      const pipe = this.take(0, T.Pipe);
      stages ??= [first];
      if (pipe.image === '|&') stages.push(withErrorsToOutput(stages.pop()!, pipe));
      this.newlines(6);
      stages = appended(stages, this.SUBRULE1(this.command));
    });
    return stages ? { type: 'Pipeline', stages, negated: false, start, line, end: this.endFrom(start) } : first;
  });

  private readonly command: () => Ast.Command = this.RULE('command', (): Ast.Command =>
    this.OR(
      (this.kinds ??= {
        DEF: [
          { ALT: () => this.simpleOrFunction() },
          { ALT: () => this.SUBRULE(this.compound) },
          { ALT: () => this.SUBRULE(this.keywordFunction) },
          { ALT: () => this.SUBRULE(this.coprocess) },
        ],
        ERR_MSG: A_COMMAND,
      }),
    ),
  );

  private simpleOrFunction(): Ast.Command {
    const command = this.SUBRULE(this.simple, AS_COMMAND);
    const body = this.RECORDING_PHASE || isLoneWord(command) ? this.OPTION(this.takeFunctionBody) : undefined;
    if (!body) return command;
    const { start, line, words } = command;
    return { type: 'FunctionDefinition', name: words?.[0], body, start, line, end: this.endFrom(start) };
  }

  private readonly takeFunctionBody = (): Ast.Command => {
    this.CONSUME(T.Open);
    this.CONSUME(T.Close);
    this.newlines(5);
    return this.functionBody();
  };

  private functionBody(): Ast.Command {
    this.opensBody = !this.RECORDING_PHASE && this.LA(1).tokenType === T.OpenBrace;
    return this.SUBRULE1(this.compound);
  }

  private readonly simple: (afterName: Mode) => Ast.SimpleCommand = this.RULE('simple', (afterName: Mode) => {
    const start = this.nextStart();
    const command: Ast.SimpleCommand = {
      type: 'SimpleCommand',
      assignments: [],
      words: [],
      redirections: [],
      start,
      end: start,
      line: 0,
    };
    const elements = (this.elements ??= [
      { ALT: () => this.word(0) },
      { ALT: () => this.take(0, T.Assignment).assignment! },
      { ALT: () => this.SUBRULE(this.redirection) },
    ]);
    this.AT_LEAST_ONE(() => {
      const element = this.OR(elements);
      if (this.RECORDING_PHASE) return;
      if (element.type === 'Word') command.words = appended(command.words, element);
      else if (element.type === 'Assignment') command.assignments = appended(command.assignments, element);
      else command.redirections = appended(command.redirections, element);
      this.expect(modeAfter(command, afterName));
      if (command.line !== 0) return;
      // Bash notes the line once it knows that this is a simple command: after a first word, one token later.
      if (command.words.length > 0) this.nextStart();
      command.line = this.lexer.cursor.currentLine();
    });
    command.end = this.endFrom(start);
    return command;
  });

  private readonly redirection: () => Ast.Redirection = this.RULE('redirection', (): Ast.Redirection => {
    const { start, line } = this.begin();
    const prefix = this.OPTION(() => this.CONSUME(T.Descriptor).image);
    const operator = this.take(0, T.Redirect, 'target').image as Ast.RedirectionOperator;
    const target = this.word(0);
    return this.ACTION(() => {
      const descriptor = prefix?.startsWith('{') ? prefix.slice(1, -1) : prefix && Number(prefix);
      const node: Ast.Redirection = this.spanning({ start }, { type: 'Redirection', operator, descriptor, target });
      if (operator === '<<' || operator === '<<-') {
        node.hereDocument = openHereDocument(target);
        this.lexer.expectHereDocument({ document: node.hereDocument, stripTabs: operator === '<<-', line });
      }
      return node;
    });
  });

  private readonly keywordFunction: () => Ast.Command = this.RULE('keywordFunction', (): Ast.Command => {
    const beginning = this.begin();
    this.take(0, T.Function, 'target');
    const name = this.word(0, 'command');
    this.OPTION(() => this.CONSUME(T.Parentheses));
    this.newlines(5);
    return this.spanning(beginning, { type: 'FunctionDefinition', name, body: this.functionBody() });
  });

  private readonly coprocess: () => Ast.Command = this.RULE('coprocess', (): Ast.Command => {
    const beginning = this.begin();
    this.CONSUME(T.Coproc);
    let name: Ast.Word | undefined;
    const startsWithWord = (): Ast.Command => {
      const command = this.SUBRULE(this.simple, { ARGS: ['command'] });
      const named = this.OPTION({ GATE: () => isLoneWord(command), DEF: () => this.SUBRULE(this.compound) });
      if (named) name = command.words?.[0];
      return named ?? command;
    };
    const DEF = [{ ALT: startsWithWord }, { ALT: () => this.SUBRULE1(this.compound) }];
    const body = this.OR({ DEF, ERR_MSG: A_COMMAND });
    return this.spanning(beginning, { type: 'Coprocess', name, body });
  });

  private readonly compound: () => Ast.Command = this.RULE('compound', (): Ast.Command => {
    const { start, line } = this.begin();
    const command = this.nested(this.takeCompound);
    let redirections: Ast.Redirection[] | undefined;
    this.MANY(() => (redirections = appended(redirections ?? [], this.SUBRULE(this.redirection))));
    return redirections
      ? { type: 'Redirected', command, redirections, start, line, end: this.endFrom(start) }
      : command;
  });

  private readonly takeCompound = (): Ast.Command =>
    this.OR(
      (this.compounds ??= {
        DEF: [
          this.ifClause,
          this.group,
          this.caseClause,
          this.forLoop,
          this.whileLoop,
          this.subshell,
          this.conditional,
          this.arithmetic,
        ].map((rule) => ({ ALT: () => this.SUBRULE(rule) })),
        ERR_MSG: "a compound command such as `{'",
      }),
    );

  private readonly group: () => Ast.Group = this.RULE('group', (): Ast.Group => {
    const { start, line } = this.begin();
    const isBody = this.opensBody;
    this.opensBody = false;
    this.CONSUME(T.OpenBrace);
    const body = isBody && this.lexer.skimGroup() ? undefined : this.SUBRULE(this.list);
    this.CONSUME(T.CloseBrace);
    const end = this.endFrom(start);
    return body ? { type: 'Group', body, start, line, end } : this.deferred(this.lexer, start, line, end);
  });

  private readonly subshell: () => Ast.Command = this.RULE('subshell', (): Ast.Command => {
    const beginning = this.begin();
    this.CONSUME(T.Open);
    const body = this.SUBRULE(this.list);
    this.CONSUME(T.Close);
    return this.spanning(beginning, { type: 'Subshell', body });
  });

  private readonly arithmetic: () => Ast.Command = this.RULE('arithmetic', (): Ast.Command => {
    const beginning = this.begin();
    return this.spanning(beginning, { type: 'ArithmeticCommand', expression: this.take(0, T.Arithmetic).word! });
  });

  private readonly ifClause: () => Ast.Command = this.RULE('ifClause', (): Ast.Command => {
    const beginning = this.begin();
    this.CONSUME(T.If);
    const branches = [this.SUBRULE(this.branch)];
    this.MANY(() => {
      this.CONSUME(T.Elif);
      branches.push(this.SUBRULE1(this.branch));
    });
    const otherwise = this.OPTION(() => {
      this.CONSUME(T.Else);
      return this.SUBRULE(this.list);
    });
    this.CONSUME(T.Fi);
    return this.spanning(beginning, { type: 'If', branches, otherwise });
  });

  private readonly branch: () => Ast.If['branches'][number] = this.RULE('branch', (): Ast.If['branches'][number] => {
    const condition = this.SUBRULE(this.list);
    this.CONSUME(T.Then);
    return { condition, body: this.SUBRULE1(this.list) };
  });

  private readonly whileLoop: () => Ast.Command = this.RULE('whileLoop', (): Ast.Command => {
    const beginning = this.begin();
    const keyword: Ast.While['keyword'] = this.CONSUME(T.While).image === 'while' ? 'while' : 'until';
    const condition = this.SUBRULE(this.list);
    return this.spanning(beginning, { type: 'While', keyword, condition, body: this.SUBRULE(this.doGroup) });
  });

  private readonly doGroup: () => Ast.List = this.RULE('doGroup', (): Ast.List => {
    this.CONSUME(T.Do);
    const body = this.SUBRULE(this.list);
    this.CONSUME(T.Done);
    return body;
  });

  private readonly forBody: () => Ast.List = this.RULE('forBody', (): Ast.List => {
    this.newlines(5);
    const DEF = [
      { ALT: () => this.SUBRULE(this.doGroup) },
      { ALT: () => this.SUBRULE<[], Ast.Group>(this.group).body },
    ];
    return this.OR({ DEF, ERR_MSG: "`do'" });
  });

  private readonly forLoop: () => Ast.Command = this.RULE('forLoop', (): Ast.Command => {
    const beginning = this.begin();
    const keyword: Ast.For['keyword'] = this.take(0, T.For, 'loop').image === 'for' ? 'for' : 'select';
    const overWords = (): Ast.Command => {
      const variable = this.word(0, 'header');
      this.newlines(5);
      const words = this.OPTION(() => this.SUBRULE(this.wordList));
      this.OPTION1(() => this.CONSUME(T.Semicolon));
      return this.spanning(beginning, { type: 'For', keyword, variable, words, body: this.SUBRULE(this.forBody) });
    };
    const counting = (): Ast.Command => {
      const header = this.take(0, T.Arithmetic);
      const [setup, condition, update] = this.ACTION(() => this.splitForHeader(header)) ?? [];
      this.OPTION2(() => this.CONSUME1(T.Semicolon));
      const body = this.SUBRULE1(this.forBody);
      return this.spanning(beginning, { type: 'ArithmeticFor', setup, condition, update, body });
    };
    const DEF = [{ ALT: overWords }, { GATE: () => keyword === 'for', ALT: counting }];
    return this.OR({ DEF, ERR_MSG: 'a variable name' });
  });

  private readonly wordList: () => Ast.Word[] = this.RULE('wordList', (): Ast.Word[] => {
    const words: Ast.Word[] = [];
    this.take(0, T.In, 'argument');
    this.MANY(() => words.push(this.word(0)));
    return words;
  });

  private readonly caseClause: () => Ast.Command = this.RULE('caseClause', (): Ast.Command => {
    const beginning = this.begin();
    this.take(0, T.Case, 'target');
    const subject = this.word(0, 'header');
    this.newlines(5);
    this.take(0, T.In, 'pattern');
    this.newlines(6);
    const clauses: Ast.CaseClause[] = [];
    let terminated = true;
    this.MANY({
      GATE: () => terminated,
      DEF: () => {
        const patterns = this.SUBRULE(this.patterns);
        const body = this.SUBRULE(this.optionalList);
        const terminator = this.OPTION(() => this.take(0, T.ClauseEnd, 'pattern').image);
        this.newlines(7);
        terminated = terminator !== undefined;
        clauses.push({ patterns, body, terminator: (terminator ?? ';;') as Ast.CaseClause['terminator'] });
      },
    });
    this.CONSUME(T.Esac);
    return this.spanning(beginning, { type: 'Case', subject, clauses });
  });

  private readonly patterns: () => Ast.Word[] = this.RULE('patterns', (): Ast.Word[] => {
    this.OPTION(() => this.take(0, T.Open, 'target'));
    let patterns = [this.word(0)];
    this.MANY(() => {
      this.take(0, T.Pipe, 'target');
      patterns = appended(patterns, this.word(1));
    });
    this.CONSUME(T.Close);
    return patterns;
  });

  /** Skips newlines, and says whether there were any. */
  private newlines(occurrence: number): boolean {
    return this.skipAll(occurrence, T.Newline);
  }

  /** Takes a `;` or `&` after the last of `commands`, and says whether there was one. */
  private terminator(commands: Ast.Command[]): boolean {
    const token = this.option(9, this.takeTerminator);
    if (token?.tokenType === T.Ampersand) {
      const command = commands.pop()!;
      commands.push(this.spanning({ start: command.start, line: command.line }, { type: 'Background', command }));
    }
    return token !== undefined;
  }

  private readonly takeTerminator = (): IToken =>
    this.OR9<IToken>([{ ALT: () => this.CONSUME(T.Semicolon) }, { ALT: () => this.CONSUME(T.Ampersand) }]);

  /** A group of the lexer's text that has been skimmed. */
  deferred({ cursor, dialect, parseSubstitution }: Lexer, start: number, line: number, end: number): Ast.Group {
    const { text } = cursor;
    const { extglob, posix, utf8 } = dialect;
    return new DeferredGroup(start, line, end, () => {
      const again = new Cursor(text, line);
      again.moveTo(start, line);
      return this.parseWith(new Lexer(again, { extglob, posix, utf8, defers: true }, parseSubstitution), this.group);
    });
  }

  private splitForHeader(header: Token): Ast.Word[] {
    const expressions = splitAtSemicolons(header.word!);
    if (expressions.length === 3) return expressions;
    const problem = expressions.length < 3 ? 'arithmetic expression required' : "`;' unexpected";
    return this.lexer.cursor.fail(`syntax error: ${problem} (expected three expressions)`, header.startOffset);
  }
}

function isLoneWord({ words, assignments, redirections }: Ast.SimpleCommand): boolean {
  return words.length === 1 && assignments.length === 0 && redirections.length === 0;
}

function modeAfter(command: Ast.SimpleCommand, afterName: Mode): Mode {
  if (command.words.length === 0) return 'prefix';
  const name = command.words[0].text;
  if (TAKE_ARRAYS.has(name)) return 'declaration';
  return isLoneWord(command) ? afterName : 'argument';
}

/** `a |& b` is `a 2>&1 | b`. */
function withErrorsToOutput(command: Ast.Command, { startOffset: start, end }: Token): Ast.Command {
  const target: Ast.Word = {
    type: 'Word',
    parts: [{ type: 'Literal', value: '1', start, end }],
    text: '1',
    start,
    end,
  };
  const redirection: Ast.Redirection = { type: 'Redirection', operator: '>&', descriptor: 2, target, start, end };
  if ('redirections' in command) return { ...command, redirections: [...command.redirections, redirection] };
  return { type: 'Redirected', command, redirections: [redirection], start: command.start, end, line: command.line };
}
