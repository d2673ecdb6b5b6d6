import type * as Ast from './ast.ts';
import type { Bytes } from './bytes.ts';

/** Prints a command in the layout of bash's `type` and BASH_COMMAND. The text parses to the same tree. */
export function print(command: Ast.Command): Bytes {
  return new Printer(4, false).finish(command);
}

/** Prints a definition as `declare -f` does. */
export function printFunction(name: Bytes, body: Ast.Command): Bytes {
  return new Printer(4, true).finishFunction(`${name} () \n`, body, false);
}

/** Prints the value of the environment variable that holds an exported function. */
export function printExportedFunction(body: Ast.Command): Bytes {
  return new Printer(0, true).finishFunction('() ', body, true);
}

export function printWord(word: Ast.Word): Bytes {
  const array = word.parts.at(-1);
  if (array?.type !== 'ArrayLiteral') return word.text;
  return `${word.text.slice(0, array.start - word.start)}(${printWords(array.elements)})`;
}

function printWords(words: Ast.Word[]): Bytes {
  return words.map(printWord).join(' ');
}

function printAssignment({ text, start, value }: Ast.Assignment): Bytes {
  return text.slice(0, value.start - start) + printWord(value);
}

/** The first line of a loop or `case`, which is what a trace or a DEBUG trap shows of it. */
export function printHeader(command: Ast.For | Ast.Case): Bytes {
  if (command.type === 'Case') return `case ${command.subject.text} in`;
  return `${command.keyword} ${command.variable.text} in ${command.words ? printWords(command.words) : '"$@"'}`;
}

function printCondition(condition: Ast.Condition): Bytes {
  switch (condition.type) {
    case 'Unary':
      return `${condition.operator} ${condition.operand.text}`;
    case 'Binary':
      return `${condition.left.text} ${condition.operator} ${condition.right.text}`;
    case 'Not':
      return `! ${printCondition(condition.operand)}`;
    case 'Parenthesized':
      return `( ${printCondition(condition.operand)} )`;
    case 'Logical':
      return condition.operands.map(printCondition).join(` ${condition.operator} `);
  }
}

function printRedirection({ operator, descriptor, target, hereDocument }: Ast.Redirection): Bytes {
  const usual = operator.startsWith('<') ? 0 : 1;
  const explicit = typeof descriptor === 'string' ? `{${descriptor}}` : String(descriptor ?? usual);
  const prefix = (descriptor ?? usual) === usual ? '' : explicit;
  if (hereDocument) {
    const { quoted, delimiter } = hereDocument;
    return prefix + operator + (quoted ? `'${delimiter.replaceAll("'", "'\\''")}'` : delimiter);
  }
  if (operator !== '<&' && operator !== '>&') return `${prefix}${operator} ${target.text}`;
  if (target.text === '-') return `${explicit}>&-`;
  return (/^\d+-?$/.test(target.text) ? explicit : prefix) + operator + target.text;
}

class Printer {
  private text: Bytes = '';
  private indent = 0;
  private hereDocuments: Ast.HereDocument[] = [];
  /** The last thing printed needs no semicolon after it. */
  private terminated = false;

  constructor(
    private readonly step: number,
    /** In a function each command has a line of its own. */
    private inFunction: boolean,
  ) {}

  finish(command: Ast.Command): Bytes {
    this.command(command);
    this.flushHereDocuments();
    return this.text;
  }

  finishFunction(header: Bytes, body: Ast.Command, exported: boolean): Bytes {
    this.write(header);
    this.functionBody(body, exported);
    this.flushHereDocuments();
    return this.text;
  }

  private write(text: Bytes): void {
    this.text += text;
    this.terminated = false;
  }

  private newline(text: Bytes = ''): void {
    this.flushHereDocuments();
    this.write(`\n${' '.repeat(this.indent)}${text}`);
  }

  private flushHereDocuments(): void {
    if (this.hereDocuments.length === 0) return;
    this.text += '\n';
    for (const { body, delimiter } of this.hereDocuments.splice(0)) this.text += `${body}${delimiter}\n`;
    this.terminated = true;
  }

  private semicolon(): void {
    this.flushHereDocuments();
    if (!this.terminated) this.write(';');
  }

  private indented(body: Ast.Command): void {
    this.indent += this.step;
    this.newline();
    this.command(body);
    this.indent -= this.step;
  }

  private block(body: Ast.List, closer: Bytes): void {
    this.indented(body);
    this.semicolon();
    this.newline(closer);
  }

  private redirections(redirections: Ast.Redirection[], before: Bytes[]): void {
    this.write([...before, ...redirections.map(printRedirection)].join(' '));
    for (const { hereDocument } of redirections) if (hereDocument) this.hereDocuments.push(hereDocument);
  }

  private operator(operator: Bytes): void {
    this.write(` ${operator}`);
    this.flushHereDocuments();
    this.write(this.terminated ? '  ' : ' ');
  }

  private command(command: Ast.Command): void {
    switch (command.type) {
      case 'List':
        return this.list(command.commands);
      case 'AndOr':
        this.command(command.first);
        for (const next of command.rest) {
          this.operator(next.operator);
          this.command(next.command);
        }
        return;
      case 'Background':
        this.command(command.command);
        this.write(' &');
        this.terminated = true;
        return;
      case 'Pipeline':
        return this.pipeline(command);
      case 'SimpleCommand': {
        const words = [...command.assignments.map(printAssignment), ...command.words.map(printWord)];
        return this.redirections(command.redirections, words);
      }
      case 'Redirected':
        this.command(command.command);
        return this.redirections(command.redirections, ['']);
      case 'Group':
        return this.group(command.body);
      case 'Subshell':
        this.write('( ');
        this.command(command.body);
        this.flushHereDocuments();
        return this.write(' )');
      case 'If':
        return this.branches(command.branches, command.otherwise);
      case 'Case':
        return this.caseClauses(command);
      case 'For':
        this.write(`${printHeader(command)};`);
        this.newline('do');
        return this.block(command.body, 'done');
      case 'ArithmeticFor': {
        const expressions = [command.setup, command.condition, command.update];
        this.write(`for ((${expressions.map(({ text }) => text.trimStart() || '1').join('; ')}))`);
        this.newline('do');
        return this.block(command.body, 'done');
      }
      case 'While':
        this.write(`${command.keyword} `);
        this.command(command.condition);
        this.semicolon();
        this.write(' do');
        return this.block(command.body, 'done');
      case 'ArithmeticCommand':
        return this.write(`((${command.expression.text}))`);
      case 'Conditional':
        return this.write(`[[ ${printCondition(command.condition)} ]]`);
      case 'FunctionDefinition':
        this.write(`function ${command.name.text} () `);
        this.newline();
        return this.functionBody(command.body, false);
      case 'Coprocess':
        this.write(command.body.type === 'SimpleCommand' ? 'coproc ' : `coproc ${command.name?.text ?? 'COPROC'} `);
        return this.command(command.body);
    }
  }

  private list(commands: Ast.Command[]): void {
    commands.forEach((command, index) => {
      if (index > 0) {
        this.semicolon();
        const onSameLine = commands[index - 1].type === 'Background' || !this.inFunction;
        if (onSameLine) this.write(' ');
        else this.newline();
      }
      this.command(command);
    });
  }

  private pipeline({ stages, negated, timed }: Ast.Pipeline): void {
    if (timed) this.write(timed === 'posix' ? 'time -p ' : 'time ');
    if (negated) this.write('! ');
    else if (!timed && stages.length < 2) this.write('! ! ');
    stages.forEach((stage, index) => {
      if (index > 0) this.operator('|');
      this.command(stage);
    });
  }

  private group(body: Ast.Command): void {
    this.write('{ ');
    if (this.inFunction) {
      this.indented(body);
      return this.newline('}');
    }
    this.command(body);
    this.semicolon();
    this.write(' }');
  }

  private functionBody(body: Ast.Command, exported: boolean): void {
    const outer = this.inFunction;
    const redirected = body.type === 'Redirected' && body.command.type === 'Group' ? body : undefined;
    const inner = redirected?.command ?? body;
    const commands = inner.type === 'Group' ? inner.body : inner;
    this.inFunction = true;
    if (exported) {
      this.write('{  ');
      this.indent = 1;
      this.command(commands);
      this.indent = 0;
      this.newline('}');
    } else {
      this.group(commands);
    }
    if (redirected) this.redirections(redirected.redirections, ['']);
    this.inFunction = outer;
  }

  /** Bash prints `elif` as an `if` inside an `else`. */
  private branches(branches: Ast.If['branches'], otherwise: Ast.List | undefined): void {
    branches.forEach(({ condition, body }, index) => {
      if (index > 0) {
        this.indent += this.step;
        this.newline();
      }
      this.write('if ');
      this.command(condition);
      this.semicolon();
      this.write(' then');
      this.block(body, otherwise || index < branches.length - 1 ? 'else' : 'fi');
    });
    if (otherwise) this.block(otherwise, 'fi');
    for (let open = branches.length; open > 1; open--) {
      this.semicolon();
      this.indent -= this.step;
      this.newline('fi');
    }
  }

  private caseClauses(command: Ast.Case): void {
    this.write(`${printHeader(command)} `);
    this.indent += this.step;
    for (const { patterns, body, terminator } of command.clauses) {
      this.newline(`${patterns[0].text === 'esac' ? '(' : ''}${patterns.map(printWord).join(' | ')})`);
      if (body.commands.length > 0) this.indented(body);
      else this.write('\n');
      this.newline(terminator);
    }
    this.indent -= this.step;
    this.newline('esac');
  }
}
