// An option that is silently ignored can leave a script unconfined. So a slip in a name is an error, and so is a request
// for a protection under a name that limpet lacks. Any other unknown name only gets a warning, since released programs
// may pass objects that hold more than options.

/** Advice for the names that ask for a protection, tried in order on the name in lower case without separators. */
export type Advice = readonly (readonly [name: RegExp, advice: string])[];

export interface OptionNames {
  /** What takes them, such as `new Shell`. */
  readonly of: string;
  readonly known: readonly string[];
  readonly advice?: Advice;
  /** Real options of another call. Programs share one object between calls, so these are not taken for slips. */
  readonly elsewhere?: readonly string[];
  /** What to add to the warning for the harmless options of other libraries. */
  readonly hints?: Advice;
}

const warned = new Set<string>();

function simplified(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** Whether so many letters added, dropped, changed or swapped with a neighbour make one text of the other. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const rests = [
    [x.slice(1), y],
    [x, y.slice(1)],
    [x.slice(1), y.slice(1)],
    ...(x[0] === y[1] && x[1] === y[0] ? [[x.slice(2), y.slice(2)]] : []),
  ];
  return rests.some(([first, second]) => isWithin(edits - 1, first, second));
}

function isNear(typed: string, name: string): boolean {
  // Among very short names, such as `fs` and `os`, one letter is no slip.
  if (name.length <= 3) return typed === name || typed === `${name}s`;
  return isWithin(name.length > 7 ? 2 : 1, typed, name);
}

function warn(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  const { process } = globalThis as { process?: { emitWarning?(message: string, type: string): void } };
  if (process?.emitWarning) process.emitWarning(message, 'LimpetWarning');
  else console.warn(`limpet: ${message}`);
}

/** The known name that an unknown one is a slip for. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  return known.find((candidate) => isNear(simplified(name), simplified(candidate)));
}

function adviceOn(name: string, advice: Advice): string | undefined {
  return advice.find(([pattern]) => pattern.test(simplified(name)))?.[1];
}

export function checkOptions(options: object, names: OptionNames): void {
  const { of, known, advice = [], elsewhere = [], hints = [] } = names;
  if (typeof options !== 'object' || options === null) throw new TypeError(`the options of ${of} must be an object`);
  for (const name of Object.keys(options)) {
    if (known.includes(name) || (options as Record<string, unknown>)[name] === undefined) continue;
    const problem = `${of} has no option ${JSON.stringify(name)}`;
    const near = elsewhere.includes(name) ? undefined : nearestName(name, known);
    const remedy = near ? `did you mean ${near}?` : adviceOn(name, advice);
    if (remedy) throw new TypeError(`${problem}: ${remedy}`);
    const hint = adviceOn(name, hints);
    warn(`${problem}, so it is ignored${hint ? `: ${hint}` : ''}`);
  }
}
