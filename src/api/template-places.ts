import { asAssignment } from '../../grammar/assignments.ts';
import type { Redirection, SimpleCommand, Word } from '../../grammar/ast.ts';
import { DECLARATION_COMMANDS } from '../../grammar/names.ts';
import type { Node } from '../../grammar/walk.ts';
import {
  type Call,
  callOf,
  isRunningOption,
  isScriptText,
  passesInput,
  printsArgument,
  runsInput,
  scriptOf,
} from './template-commands.ts';

/**
 * What the shell does with the text at some place. `fields` may be several words, `text` is one string, and `target` is
 * one file. A `number` is evaluated, so that only an integer is safe there. What is `expanded` is one string that may be
 * expanded again, so that it must hold no substitution, and `code` is never safe.
 */
export type Use = 'fields' | 'text' | 'target' | 'number' | 'expanded' | 'code';

const COMPARISONS = /^-(?:eq|ne|lt|le|gt|ge)$/;
const EVALUATORS = ['eval', 'trap', 'alias'];
/** They take the names of variables, and expand a subscript in one. */
const NAMERS = ['unset', 'read', 'test', '[', ...DECLARATION_COMMANDS];
const CODE_VARIABLES = /^(?:PS[0124]|PROMPT_COMMAND|BASH_ALIASES|FCEDIT|BASH_FUNC_.*)$/;
/** `ENV=production` is too common to refuse. */
const EXPANDED_VARIABLES = /^(?:ENV|BASH_ENV|MAILPATH)$/;

function useOfVariable(name: string | undefined): Use | undefined {
  return CODE_VARIABLES.test(name ?? '') ? 'code' : EXPANDED_VARIABLES.test(name ?? '') ? 'expanded' : undefined;
}

/** For an argument that a declaration or `env` reads as an assignment, or that `printf -v` assigns. */
function useAsAssigned(command: SimpleCommand, { name, args, words }: Call, word: Word): Use | undefined {
  if (name === 'printf' && args[0] === '-v') return word === words[1] ? 'expanded' : useOfVariable(args[1]);
  const isDeclaration = DECLARATION_COMMANDS.has(name);
  if (!isDeclaration && (words.includes(word) || word === command.words[0])) return undefined;
  const [, variable] = /^["']?([\w%]+)["']?(?:\[[^\]]*\])?\+?=/.exec(word.text) ?? [];
  // `declare -a list="(...)"` reads the text as the elements of an array.
  const isCompound = isDeclaration && variable && args.some((arg) => /^-\w*[aA]/.test(arg));
  return useOfVariable(variable) ?? (isCompound ? 'expanded' : undefined);
}

function useOfArgument(command: SimpleCommand, word: Word, isAlone: boolean): Use {
  const call = callOf(command);
  const { name } = call;
  // A value that is the whole script of another shell is passed on as one word, like any other argument.
  if (EVALUATORS.includes(name) || isRunningOption(call, word) || (!isAlone && isScriptText(command, word)))
    return 'code';
  if (name === 'let') return 'number';
  const assigned = useAsAssigned(command, call, word);
  if (assigned) return assigned;
  if (NAMERS.includes(name) && /^["']?\w+\[[^\]]*\x1f/.test(word.text)) return 'expanded';
  return DECLARATION_COMMANDS.has(name) && asAssignment(word) ? 'text' : 'fields';
}

/** The use that a parent makes of one of its words. Undefined where that depends on what holds the parent. */
function useOfWord(path: readonly Node[], word: Word, isAlone: boolean): Use | undefined {
  const parent = path.at(-1)!;
  switch (parent.type) {
    case 'SimpleCommand':
      return printsArgument(callOf(parent), word) && isOutputRun(path) ? 'code' : useOfArgument(parent, word, isAlone);
    case 'ArrayLiteral': {
      const holder = path.at(-3);
      const name = holder?.type === 'Assignment' ? holder.name : /^\w*/.exec((path.at(-2) as Word).text)![0];
      return useOfVariable(name) ?? 'fields';
    }
    case 'For':
      return word === parent.variable ? 'code' : (useOfVariable(parent.variable.text) ?? 'fields');
    case 'Assignment':
      return word === parent.subscript ? 'number' : (useOfVariable(parent.name) ?? 'text');
    case 'Redirection':
      if (parent.operator === '<<<') return isInputRun(path) ? 'code' : 'text';
      return parent.hereDocument ? 'code' : 'target';
    case 'Parameter':
      if (word === parent.subscript || parent.operation?.type === 'Slice') return 'number';
      return parent.operation?.type === 'Default' && parent.operation.operator === '='
        ? useOfVariable(parent.name)
        : undefined;
    case 'Binary':
      return COMPARISONS.test(parent.operator) ? 'number' : 'text';
    case 'Unary':
      return parent.operator === '-v' ? 'expanded' : 'text';
    case 'Case':
      return 'text';
    case 'ArithmeticCommand':
    case 'ArithmeticExpansion':
    case 'ArithmeticFor':
      return 'number';
    default:
      return 'code';
  }
}

/** Whether what a process substitution prints is run. The path leads to the substitution. */
function isFileRun(path: readonly Node[]): boolean {
  const [parent, word] = path.slice(-3);
  if (parent.type === 'Redirection') return parent.operator === '<' && isInputRun(path.slice(0, -2));
  const script = parent.type === 'SimpleCommand' ? scriptOf(callOf(parent)) : undefined;
  return script !== undefined && 'file' in script && script.file === word;
}

/** Whether what a command prints is run, as far as the template shows. The path leads to the command. */
function isOutputRun(path: readonly Node[]): boolean {
  for (let index = path.length - 1; index > 0; index--) {
    const [parent, node] = [path[index - 1], path[index]];
    const redirections = 'redirections' in node ? node.redirections : [];
    if (redirections.some(({ operator, descriptor = 1 }) => operator.includes('>') && descriptor === 1)) return false;
    if (parent.type === 'ProcessSubstitution') return isFileRun(path.slice(0, index));
    if (parent.type === 'CommandSubstitution') return useAt(path.slice(0, index - 1), () => false) === 'code';
    if (parent.type !== 'Pipeline') continue;
    const reader = parent.stages
      .slice(parent.stages.findIndex((stage) => stage === node) + 1)
      .find((stage) => !passesInput(stage));
    if (reader) return runsInput(reader, 0);
  }
  return false;
}

/** Whether the text of a here-document or here-string is run. The path leads to its redirection. */
export function isInputRun(path: readonly Node[]): boolean {
  const [command, redirection] = path.slice(-2) as [Node, Redirection];
  const { descriptor = 0 } = redirection;
  if (typeof descriptor === 'number' && runsInput(command, descriptor)) return true;
  if (descriptor !== 0) return false;
  const call = command.type === 'SimpleCommand' ? callOf(command) : undefined;
  if (call?.name === 'read' && call.args.some((arg) => useOfVariable(arg) === 'code')) return true;
  return passesInput(command) && isOutputRun(path.slice(0, -1));
}

/** `ancestors` are those of a part of a word. `isAlone` says whether a word is nothing but the value. */
export function useAt(ancestors: readonly Node[], isAlone: (word: Word) => boolean): Use {
  let isOperand = false;
  for (let index = ancestors.length - 1; index > 0; index--) {
    const word = ancestors[index];
    if (word.type !== 'Word') continue;
    const use = useOfWord(ancestors.slice(0, index), word, isAlone(word));
    if (use) return isOperand && use === 'fields' ? 'text' : use;
    isOperand = true;
  }
  return 'text';
}
