import type { Group, List } from './ast.ts';

/** The body of a function whose text has been checked. Its tree is built when something first looks into it. */
export class DeferredGroup implements Group {
  readonly type = 'Group';
  private list: List | undefined = undefined;

  constructor(
    readonly start: number,
    readonly line: number,
    readonly end: number,
    private readonly build: () => Group,
  ) {}

  get body(): List {
    return (this.list ??= this.build().body);
  }
}
