import { Entry, type Plan } from '../rounds.ts';
import { isQuiet } from './shortcuts.ts';
import type { Source } from './source.ts';

// Until the engine has optimized a function, a property costs many times as much as a local. So what the shortcuts note
// about each command, and what they have looked up, stays in locals until other code is to run.

type Factory = (...values: unknown[]) => Omit<Plan, 'detours'>;

/**
 * Where other code runs in each round, only what is needed is looked up again. Elsewhere that would be a rare call in the
 * middle of the function, at which the engine drops its optimized code.
 */
function placeLookups({ lines, lookups, hasOnlyShortcuts }: Source): [early: string, code: string] {
  const calls = new Map([...lookups].map(([call, local]) => [local, call]));
  const early = [...calls].map(([local, call]) => `${local} = ${hasOnlyShortcuts ? call : 'undefined'};`);
  const place = (_: string, local: string): string => (hasOnlyShortcuts ? local : `(${local} ??= ${calls.get(local)})`);
  return [early.join(' '), lines.join('\n').replace(/<(v\d+)>/g, place)];
}

function factoryText(source: Source): string {
  const { lastStatuses, marks, entries } = source;
  const passing = ['command', 'result', 'pipeStatus', 'lastArgument'];
  const [lookups, code] = placeLookups(source);
  const blocks = marks.map((label) => `block${label}: {`).reverse();
  const cases = entries.map((label) => `case ${label}: break block${label};`);
  // The parentheses make the engine compile the functions in its first pass.
  return `'use strict';
    var isQuiet, count, words, items, valueSize, ${[...passing, ...lastStatuses, ...source.lookups.values()].join(', ')};
    return {
      load: (function (shell, progress) {
        ${passing.join(' = ')} = undefined;
        ${lookups}
        isQuiet = ${source.call(isQuiet, 'shell')};
        ({ count, loop: { words } } = progress);
        ({ items, valueSize } = shell.session.quota);
        ${lastStatuses.map((last, depth) => `${last} = progress.statuses[${depth}];`).join(' ')}
      }),
      save: (function (shell, progress) {
        if (command !== undefined) shell.line = (shell.command = command).line;
        if (result !== undefined) shell.status = result;
        if (pipeStatus !== undefined) shell.pipeStatus = pipeStatus;
        if (lastArgument !== undefined) shell.lastArgument = lastArgument;
        progress.count = count;
        ${lastStatuses.map((last, depth) => `progress.statuses[${depth}] = ${last};`).join(' ')}
      }),
      run: (function (shell, progress, entry, status) {
        ${blocks.join(' ')}
        switch (entry) { ${cases.join(' ')} }
        ${code}
        return ${Entry.Exit};
      }),
    };`;
}

/** Undefined where the engine forbids making code, as a page's policy may. */
export function assemble(source: Source): Plan | undefined {
  const text = factoryText(source);
  const { values, detours } = source;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    const make = new Function(...values.map((_, index) => `k${index}`), text) as Factory;
    const { run, load, save } = make(...values);
    return { run, detours, load, save };
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
