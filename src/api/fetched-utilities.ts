// In a browser, a command that only stands in is a file of its own. scripts/browser.mjs puts these functions in its
// loader's place.
import { awaited } from '../runtime/promises.ts';
import type { Task } from '../runtime/step.ts';
import type { Utility } from '../runtime/utility.ts';

/** Gives a module of the main bundle by its path in the source. */
type Require = (path: string) => unknown;
type Exports = Readonly<Record<string, Utility>>;

const CANNOT_RUN = 126;

/** The file of one or more utilities. It imports nothing, so the main bundle may be served under any name. */
export class UtilityFile {
  private exports: Exports | undefined;
  /** Resolves with the reason where it fails. */
  private fetching: Promise<string | undefined> | undefined;

  constructor(
    private readonly fetch: () => Promise<{ default: (require: Require) => Exports }>,
    private readonly require: Require,
  ) {}

  /** Until the file has arrived, this is a utility that waits for it. */
  utility(key: string): Utility {
    if (this.exports) return this.exports[key];
    const arrival = (this.fetching ??= this.load());
    const loaded = (): Utility => this.utility(key);
    return {
      *run(host, name, args): Task<number> {
        const failure = yield* awaited(arrival);
        if (failure === undefined) return yield* loaded().run(host, name, args);
        host.post(`${name}: cannot load this command from the folder browser-commands: ${failure}\n`);
        return CANNOT_RUN;
      },
    };
  }

  private async load(): Promise<string | undefined> {
    try {
      this.exports = (await this.fetch()).default(this.require);
      return undefined;
    } catch (error) {
      this.fetching = undefined;
      return (error instanceof Error ? error.message : String(error)).replace(/[^ -~]/g, '?');
    }
  }
}
