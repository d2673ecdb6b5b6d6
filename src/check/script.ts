import type * as Ast from '../../grammar/ast.ts';
import type { Bytes } from '../../grammar/bytes.ts';
import { Cursor } from '../../grammar/cursor.ts';
import type { Dialect } from '../../grammar/dialect.ts';
import { ShellSyntaxError } from '../../grammar/errors.ts';
import { parseLine, parseWord } from '../../grammar/parse.ts';
import { type Node, walk } from '../../grammar/walk.ts';
import { argumentOf, isKnown, textOf, textsOf } from './arguments.ts';
import { checkCommand } from './commands.ts';
import { type Excerpt, unquoted } from './excerpt.ts';
import { endingOf, fallbackOf } from './fallbacks.ts';
import { Guards } from './guards.ts';
import type { Reading, Site, Survey } from './survey.ts';

const FUNCTION_HEAD = /^[ \t]*(?:function[ \t]+([^\s(]+)|([^\s(=]+)[ \t]*\([ \t]*\))/gm;

/** What holds throughout a text, because of where it stands. */
type Surroundings = Pick<Site, 'survey' | 'reading' | 'isDeferred' | 'isAssured'> & {
  /** What runs if the last command of the text fails. */
  readonly fallback?: Ast.Command;
};

/** Nothing after it is read as commands, and some scripts keep an archive or another language there. */
function endsScript(command: Ast.Command): boolean {
  const [name, ...args] = command.type === 'SimpleCommand' ? command.words.map(textOf) : [];
  return name === 'exit' || (name === 'exec' && args.length > 0);
}

/** Reads shell text one complete command at a time, as the shell does, and checks each command in it. */
export class ScriptChecker {
  private readonly cursor: Cursor;
  private readonly guards: Guards;
  /** The commands without which an earlier line has left. */
  private readonly required = new Set<Bytes>();

  constructor(
    private readonly source: Excerpt,
    private readonly surroundings: Surroundings,
    private readonly isWhole: boolean = true,
  ) {
    this.cursor = new Cursor(source.text);
    this.guards = new Guards(surroundings.survey.probes);
  }

  /** Says whether there may be more to check. */
  checkLine(): boolean {
    const { cursor, survey } = this;
    const start = cursor.position;
    const list = this.parsing(this.source, (dialect) => parseLine(cursor, dialect));
    if (!list) {
      // What a syntax error keeps from being read may define the functions that earlier lines call.
      for (const [, first, second] of cursor.text.slice(start).matchAll(FUNCTION_HEAD))
        survey.defined.add(first ?? second);
      return false;
    }
    this.inspect(list, this.source, []);
    for (const name of list.commands.flatMap((command) => this.guards.requiredBy(command))) this.required.add(name);
    return !list.commands.some(endsScript);
  }

  private get survey(): Survey {
    return this.surroundings.survey;
  }

  /** Gives undefined after a syntax error. */
  private parsing<T>(source: Excerpt, parse: (dialect: Dialect) => T): T | undefined {
    const report = (line: number, column: number, message: Bytes): void => {
      const above = source.text.split('\n', line - 1);
      const offset = above.reduce((sum, { length }) => sum + length + 1, column);
      if (this.isWhole) this.survey.findings.push({ ...source.positionOf(offset), message });
    };
    try {
      return parse({ ...this.surroundings.reading, utf8: true, warn: (message, line) => report(line, 0, message) });
    } catch (error) {
      if (!(error instanceof ShellSyntaxError)) throw error;
      return void report(error.place.line, error.place.column, error.message);
    }
  }

  /** `above` leads to the root, where that is a here-document's body. */
  private inspect(root: Node, source: Excerpt, above: readonly Node[]): void {
    const { survey } = this;
    walk(root, (node, ancestors) => {
      const path = (): Node[] => [...above, ...ancestors, node];
      if (node.type === 'SimpleCommand') {
        const words = node.words.map((word) => argumentOf(word, source));
        checkCommand(words, this.siteAt(path()));
        survey.written.addOutputs(textsOf(words));
        if ([...node.assignments, ...node.words].some(({ text }) => /^PATH\+?=/.test(text)))
          survey.written.changesPath = true;
      } else if (node.type === 'FunctionDefinition') {
        survey.defined.add(node.name.text);
        survey.endings.set(node.name.text, endingOf(node.body));
        if (this.guards.isProbe(node)) survey.probes.add(node.name.text);
      } else if (node.type === 'Backquoted') {
        const site = this.siteAt(path());
        site.checkText(unquoted(node.source, source, node.start + 1, node.end), site.reading, true);
      } else if (node.type === 'BadSubstitution' && isKnown(node.text)) {
        survey.findings.push({ ...source.positionOf(node.start), message: `${node.text}: bad substitution` });
      } else if (node.type === 'Redirection' && node.hereDocument) {
        if (!node.hereDocument.quoted) this.inspectHereDocument(node.hereDocument, source, path());
        // The delimiter is not expanded.
        return false;
      } else if (node.type === 'Redirection' && node.operator !== '<<<') {
        this.inspectRedirection(node, source);
      }
      return true;
    });
  }

  /** A fallback does not excuse a socket, since the script would take its failure for a port that is closed. */
  private inspectRedirection({ operator, target }: Ast.Redirection, source: Excerpt): void {
    const path = textOf(target);
    const device = /^\/dev\/(?:tcp|udp)(?=\/)/.exec(path)?.[0];
    if (device)
      this.survey.findings.push({
        ...source.positionOf(target.start),
        message: `${device}: network redirections are not supported`,
      });
    else if (operator.includes('>')) this.survey.written.add(path);
  }

  private inspectHereDocument({ body, start, end }: Ast.HereDocument, source: Excerpt, path: readonly Node[]): void {
    const text = unquoted(body, source, start, end);
    const word = this.parsing(text, (dialect) => parseWord(body, 'here', dialect));
    if (word) this.inspect(word, text, path);
  }

  private siteAt(path: readonly Node[]): Site {
    const { survey, surroundings, required, guards } = this;
    const isLastLine = surroundings.fallback && this.cursor.text.slice(this.cursor.position).trim() === '';
    const fallback = fallbackOf(path, isLastLine ? surroundings.fallback : undefined);
    const here: Surroundings = {
      ...surroundings,
      fallback,
      isDeferred: surroundings.isDeferred || path.some(({ type }) => type === 'FunctionDefinition'),
      isAssured: (name) =>
        required.has(name) ||
        survey.written.provides(name) ||
        guards.assures(path, name) ||
        surroundings.isAssured(name),
    };
    return {
      ...here,
      report: (position, message, missing) =>
        void survey.findings.push({
          ...position,
          message,
          missing,
          fallback: fallback && endingOf(fallback),
          isDeferred: here.isDeferred,
        }),
      checkText(text: Excerpt, reading: Reading, isWhole: boolean) {
        const checker = new ScriptChecker(text, { ...here, reading }, isWhole);
        while (checker.checkLine());
      },
    };
  }
}
