import { excerpt, raise } from '../values/errors.ts';
import { spend } from '../values/meter.ts';
import type { Value } from '../values/value.ts';

/** Variables, labels and filter arguments, innermost first. The compiler knows how far up each one is. */
export class Environment {
  /** The longest chain of environments that this one keeps alive. */
  readonly depth: number;

  constructor(
    readonly parent: Environment | undefined,
    public value: Value,
    /** A filter argument, and the environment in which it was written. */
    readonly run?: Run,
    readonly home?: Environment,
  ) {
    this.depth = 1 + Math.max(parent?.depth ?? 0, home?.depth ?? 0);
  }

  up(levels: number): Environment {
    if (levels === 0) return this;
    let environment = this.parent!;
    for (let left = levels; left > 1; left--) environment = environment.parent!;
    return environment;
  }
}

/** Inside `path(f)` and on the left of an assignment, a path travels beside each value. Elsewhere it is undefined. */
export class Path {
  constructor(
    /** What the path leads to. A filter that computes a new value leaves this behind, and the path is then broken. */
    private readonly value: Value,
    private readonly parent?: Path,
    private readonly key: Value = null,
  ) {}

  /** Raises an error unless the path leads to the container. No key stands for all of them. */
  checkAccess(container: Value, key?: Value): void {
    if (Object.is(container, this.value)) return;
    const attempt = key === undefined ? 'iterate through' : `access element ${excerpt(key, 14)} of`;
    raise(`Invalid path expression near attempt to ${attempt} ${excerpt(container, 29)}`);
  }

  leadsTo(value: Value): boolean {
    return Object.is(value, this.value);
  }

  keysTo(result: Value): Value[] {
    if (!this.leadsTo(result)) raise(`Invalid path expression with result ${excerpt(result, 29)}`);
    const keys: Value[] = [];
    for (let { parent, key } = this as Path; parent; { parent, key } = parent) keys.push(key);
    spend(keys.length);
    return keys.reverse();
  }
}

/** A compiled filter. It passes its first output to `next`, and leaves forks on the machine for the others. */
export type Run = (input: Value, path: Path | undefined, environment: Environment, next: Frame) => void;

export type Resume<Held = unknown> = (value: Value, path: Path | undefined, frame: Frame<Held>) => void;

/**
 * Where a filter goes on: with the output of another, or as a fork that is resumed with its own input. All of a run's
 * state is in frames and none in closures, so that a sandbox can weigh it.
 */
export class Frame<Held = unknown> {
  readonly resume: Resume<never>;
  readonly depth: number;
  /** A fork's place in its loop. */
  count = 0;

  constructor(
    resume: Resume<Held>,
    readonly input: Value,
    readonly path: Path | undefined,
    readonly environment: Environment,
    readonly next: Frame,
    public held: Held,
  ) {
    this.resume = resume;
    // The outermost frame has no next one.
    this.depth = ((next as Frame | undefined)?.depth ?? 0) + 1;
  }
}

/** A fork that stops an error on its way down the stack of forks, and resumes with the error. */
export class Catcher extends Frame<unknown> {
  /** It catches nothing while an output of its body is being used. */
  isActive = true;
}
