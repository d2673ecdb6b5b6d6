import { plainText } from '../../../grammar/assignments.ts';
import type { FunctionDefinition } from '../../../grammar/ast.ts';
import { type Bytes, intern } from '../../../grammar/bytes.ts';
import { isName } from '../../../grammar/names.ts';
import type { Shell } from '../../runtime/shell.ts';
import { Exit } from '../../runtime/unwinding.ts';
import { Attribute } from '../../state/variable.ts';
import { type Code, succeed } from '../execute/code.ts';

function namingProblem(shell: Shell, name: Bytes, isPlain: boolean): Bytes | undefined {
  const { posix } = shell.options;
  if (!isPlain || (posix && !isName(name))) return `\`${name}': not a valid identifier`;
  if (posix && shell.session.builtins.get(name)?.special) return `\`${name}': is a special builtin`;
  return undefined;
}

export function compileDefinition({ name: word, body, line }: FunctionDefinition): Code {
  const plain = plainText(word);
  const name = intern(plain ?? word.text);
  return (shell) => {
    const problem = namingProblem(shell, name, plain !== undefined);
    const previous = shell.functions.get(name)?.attributes ?? 0;
    if (problem || previous & Attribute.Readonly) {
      shell.complain(problem ?? `${name}: readonly function`, line);
      if (problem && shell.options.posix && !shell.isInteractive) throw new Exit(2);
      return (shell.status = 1);
    }
    const attributes = previous | (shell.options.allexport ? Attribute.Exported : 0);
    const source = shell.source ?? (shell.invocation.input === 'string' ? 'environment' : 'main');
    shell.functions.set(name, { name, body, source, line, attributes });
    return succeed(shell);
  };
}
