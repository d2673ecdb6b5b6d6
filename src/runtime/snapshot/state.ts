import type { Bytes } from '../../../grammar/bytes.ts';
import { EXIT, type TrapCondition } from '../../state/traps.ts';
import { Attribute } from '../../state/variable.ts';
import type { Resource } from '../host.ts';
import { restrict } from '../restrictions.ts';
import type { Shell } from '../shell.ts';
import { captureCode, restoreCode } from './code.ts';
import { damaged, FORMAT, OWN_VARIABLES, type StoredState, VERSION } from './format.ts';
import { allVariables, attributesOf, captureVariable, lettersOf, restoreVariable } from './variables.ts';

export { readSnapshot } from './validate.ts';

function trapConditions({ host }: Shell): Map<Bytes, TrapCondition> {
  const signals = [...host.system.signals].map(([signal, name]) => [name, signal] as const);
  const others = (['DEBUG', 'ERR', 'RETURN'] as const).map((name) => [name, name] as const);
  return new Map<Bytes, TrapCondition>([['EXIT', EXIT], ...signals, ...others]);
}

/** What lasts from one top-level command to the next, as plain data that shares nothing with the shell. */
export function captureState(shell: Shell): StoredState {
  const { invocation } = shell;
  return {
    format: FORMAT,
    version: VERSION,
    variables: allVariables(shell.variables)
      .filter(({ depth, name }) => depth === 0 && !OWN_VARIABLES.has(name))
      .filter((variable) => !variable.computed || variable.has(Attribute.Exported))
      .map(captureVariable),
    functions: shell.functions.entries().map(([name, { attributes, source, line, body }]) => ({
      name,
      attributes: lettersOf(attributes),
      source,
      line,
      body: captureCode(body),
    })),
    aliases: shell.aliases.entries(),
    options: { ...shell.options, restricted: shell.restricted },
    shopt: { ...shell.shopt },
    traps: [...trapConditions(shell)].flatMap(([name, condition]) => {
      const action = shell.traps.get(condition);
      return action === undefined ? [] : [[name, action] as const];
    }),
    disabledBuiltins: shell.disabledBuiltins.keys(),
    directory: shell.logicalDirectory,
    directoryStack: [...shell.directoryStack],
    umask: shell.umask,
    limits: [...shell.limits].map(([resource, { soft, hard }]) => [resource, String(soft), String(hard)]),
    status: shell.status,
    optionOffset: shell.optionOffset,
    foreignEnvironment: [...invocation.foreignEnvironment],
    suspectEnvironment: [...new Set(invocation.suspectEnvironment)],
  };
}

/** An option that the snapshot does not know keeps its default, and one that this release does not know is dropped. */
function merged<Options extends Record<string, boolean>>(own: Options, stored: StoredState['options']): Options {
  return Object.fromEntries(Object.entries(own).map(([name, on]) => [name, stored[name] ?? on])) as Options;
}

export function restoreOptions(shell: Shell, stored: StoredState): void {
  shell.options = merged(shell.options, stored.options);
  shell.shopt = merged(shell.shopt, stored.shopt);
  shell.optionOffset = stored.optionOffset;
  if (stored.options.restricted) restrict(shell);
  shell.variables.changed('BASH_COMPAT');
}

function restoreFunctions(shell: Shell, stored: StoredState): void {
  shell.functions.clear();
  for (const { name, attributes, source, line, body: code } of stored.functions) {
    const body = restoreCode(code, shell.options.posix);
    if (!body) throw damaged(`the function ${name} has a syntax error`);
    shell.functions.set(name, { name, body, source, line, attributes: attributesOf(attributes) });
  }
}

/**
 * Gives the state to a shell that has run nothing yet, in place of what it took from its environment. The caller has
 * started that shell in `stored.directory`.
 */
export function restoreState(shell: Shell, stored: StoredState): void {
  const { variables, invocation } = shell;
  for (const { name, computed } of allVariables(variables)) {
    if (!computed && !OWN_VARIABLES.has(name)) variables.unset(name);
  }
  for (const variable of stored.variables) restoreVariable(variables, variable, 0);
  // These come after the variables, some of which change options when they are set.
  restoreOptions(shell, stored);
  restoreFunctions(shell, stored);
  for (const [name, value] of stored.aliases) shell.aliases.set(name, value);
  for (const name of stored.disabledBuiltins) shell.disabledBuiltins.set(name, true);
  const conditions = trapConditions(shell);
  for (const [name, action] of stored.traps) {
    const condition = conditions.get(name);
    if (condition !== undefined) shell.traps.set(condition, action);
    if (typeof condition === 'number') shell.owner?.trapChanged(condition);
  }
  shell.logicalDirectory = stored.directory;
  shell.directoryStack = [...stored.directoryStack];
  shell.umask = stored.umask;
  shell.limits = new Map(
    stored.limits.map(([resource, soft, hard]) => [resource as Resource, { soft: BigInt(soft), hard: BigInt(hard) }]),
  );
  shell.status = stored.status;
  (invocation.foreignEnvironment as Bytes[]).splice(0, Infinity, ...stored.foreignEnvironment);
  for (const entry of stored.suspectEnvironment) invocation.suspectEnvironment.push(entry);
}
