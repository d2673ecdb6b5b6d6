import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import type { Context } from '../../shared/context.ts';
import { quoteName } from '../../shared/quoting-styles.ts';
import type { Options } from './options.ts';

/** What patch says and asks. It uses standard output, unless the result goes there. */
export class Dialogue {
  constructor(
    private readonly context: Context,
    private readonly options: Options,
  ) {}

  shown(name: Bytes): Bytes {
    return quoteName(name, 'shell', this.context.utf8);
  }

  say(text: Bytes): void {
    if (this.options.output === '-') this.context.post(text);
    else this.context.stdout.write(text);
  }

  /** For what is no fault. */
  mention(text: Bytes): void {
    if (!this.options.quiet) this.say(text);
  }

  /** Standard input holds the patch, so the answer comes from the terminal. Without one it is empty. */
  *ask(question: Bytes): Task<Bytes> {
    const { context } = this;
    this.say(question);
    try {
      const terminal = context.stdout.channel?.isTerminal() ? yield* context.open('/dev/tty') : undefined;
      yield* context.stdout.flush();
      const answer = terminal && (yield* terminal.line());
      terminal?.close();
      if (answer !== undefined) return answer;
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
    this.say('\n');
    return '';
  }

  /** Decides about a patch that seems to go the other way. */
  *chooseDirection(finding: Bytes, isReversed: boolean): Task<'turn' | 'keep' | 'skip'> {
    const { forward, force, batch, quiet } = this.options;
    if (forward || !force || !quiet) this.say(finding);
    if (forward) this.say('  Skipping patch.\n');
    else if (force) this.mention('  Applying it anyway.\n');
    else if (batch) this.say(isReversed ? '  Ignoring -R.\n' : '  Assuming -R.\n');
    if (forward || force || batch) return forward ? 'skip' : force ? 'keep' : 'turn';
    if ((yield* this.ask(isReversed ? '  Ignore -R? [n] ' : '  Assume -R? [n] ')).startsWith('y')) return 'turn';
    if ((yield* this.ask('Apply anyway? [n] ')).startsWith('y')) return 'keep';
    this.mention('Skipping patch.\n');
    return 'skip';
  }
}
