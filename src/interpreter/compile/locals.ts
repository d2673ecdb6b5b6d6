import { asAssignment } from '../../../grammar/assignments.ts';
import type { SimpleCommand, Word } from '../../../grammar/ast.ts';
import { type Bytes, intern } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import { mayHaveBraces } from '../../expand/fields.ts';
import { collectTexts, type Getter } from '../../expand/parameters/getter.ts';
import { compileText } from '../../expand/text.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, type Step, type Task } from '../../runtime/step.ts';
import { checkSize } from '../../state/limits.ts';
import { Attribute } from '../../state/variable.ts';
import { Slot } from '../../state/variables.ts';
import { type Code, conclude } from '../execute/code.ts';
import type { Site } from '../execute/site.ts';
import { Invocation } from './invocation.ts';

// `local name=value` begins most functions. Its names stand in the script, so they are bound as those of assignments
// are, and no argument is put together only to be taken apart. The builtin gets whatever is not a plain variable.

const COMMANDS = ['local', 'declare', 'typeset'];

interface Local {
  readonly slot: Slot;
  /** The text up to and including the `=`, if there is one. */
  readonly start: Bytes;
  readonly value: Getter<Bytes | undefined>;
}

const noValue = (): undefined => undefined;

function compileLocal(word: Word): Local | undefined {
  if (isName(word.text)) return { slot: new Slot(word.text), start: word.text, value: noValue };
  const assignment = asAssignment(word);
  if (!assignment || assignment.subscript || assignment.append || mayHaveBraces(word)) return undefined;
  const { name, value } = assignment;
  return { slot: new Slot(name), start: `${name}=`, value: compileText(value, { tilde: 'assignment' }) };
}

/** For a declaration with no array in it. Undefined where it has more than names and values. */
export function compileLocals(site: Site<SimpleCommand>): Code | undefined {
  const { node } = site;
  const { words } = node;
  const name = intern(words[0].text);
  const options = words[1]?.text === '-r' ? ['-r'] : [];
  if (!COMMANDS.includes(name) || node.assignments.length + node.redirections.length > 0) return undefined;
  const locals = words.slice(1 + options.length).map(compileLocal);
  if (locals.length === 0 || !locals.every((local) => local !== undefined)) return undefined;
  const attributes = options.length > 0 ? Attribute.Readonly : 0;
  const expand = collectTexts(locals.map(({ value }) => value));
  const invocation = new Invocation(node);

  const passOn = (shell: Shell, values: readonly (Bytes | undefined)[], from: number): Step<number> => {
    const operands = locals.map(({ start }, index) => start + (values[index] ?? '')).slice(from);
    return invocation.run(shell, name, [...options, ...operands], undefined);
  };
  const bind = (shell: Shell, values: readonly (Bytes | undefined)[]): Step<number> => {
    const { variables } = shell;
    const isPlain = variables.isInFunctionScope && !shell.options.allexport && !shell.shopt.localvar_inherit;
    if (!isPlain || invocation.builtinFor(shell, name) === undefined) return passOn(shell, values, 0);
    for (let index = 0; index < locals.length; index++) {
      const value = values[index];
      if (value !== undefined) checkSize(value, shell.session.quota);
      if (!variables.addIfPlain(locals[index].slot, value, attributes)) return passOn(shell, values, index);
    }
    shell.lastArgument = locals[locals.length - 1].start + (values[locals.length - 1] ?? '');
    return conclude(shell, 0, false);
  };
  const bindLater = (shell: Shell, task: Task<(Bytes | undefined)[]>): Step<number> =>
    after(task, (values) => bind(shell, values));
  return (shell) => {
    if (!site.begins(shell)) return site.watched(shell);
    const step = expand(shell);
    return Array.isArray(step) ? bind(shell, step) : bindLater(shell, step);
  };
}
