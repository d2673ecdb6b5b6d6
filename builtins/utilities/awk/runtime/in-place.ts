import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Draft } from '../../shared/draft.ts';
import type { Machine } from './machine.ts';

/** `-i inplace`: what is printed while a file is the input replaces that file. */
export class InPlaceEditing {
  private current: { readonly draft: Draft; readonly backup: Bytes } | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly backupSuffix: Bytes,
  ) {}

  /** Ends the last file, and begins this one. */
  *begin(name: Bytes): Task<void> {
    const { machine } = this;
    yield* this.end();
    const status = name === '-' ? undefined : machine.context.files.status(name, true);
    if (status?.kind !== 'file') return machine.warn(`\`${name}' is not a regular file, and is not edited in place`);
    const draft = yield* Draft.of(machine.context, name, status);
    this.current = { draft, backup: name + this.backupSuffix };
    yield* machine.streams.redirect(draft.output);
  }

  *end(): Task<void> {
    const { machine, current } = this;
    if (!current) return;
    yield* machine.streams.redirect(machine.context.stdout);
    yield* current.draft.install(current.backup);
    this.current = undefined;
  }

  /** After an error or a signal, the file stays as it was. */
  abandon(): void {
    this.current?.draft.discard();
  }
}
