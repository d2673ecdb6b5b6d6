import type { Bytes } from '../../../../grammar/bytes.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { Draft } from '../../shared/draft.ts';
import { scalarOf } from './cells.ts';
import type { Machine } from './machine.ts';
import { isTrue, type Value } from './values.ts';

/** `-i inplace`: what is printed while a file is the input replaces that file. */
export class InPlaceEditing {
  private current: { readonly draft: Draft; readonly name: Bytes } | undefined = undefined;

  constructor(private readonly machine: Machine) {
    machine.assign('inplace::enable', 1);
  }

  /** Ends the last file, and begins this one. */
  *begin(name: Bytes): Task<void> {
    const { machine } = this;
    yield* this.end();
    if (!isTrue(this.setting('inplace::enable'))) return;
    const status = name === '-' ? undefined : machine.context.files.status(name, true);
    if (status?.kind !== 'file') return machine.warn(`\`${name}' is not a regular file, and is not edited in place`);
    const draft = yield* Draft.of(machine.context, name, status);
    this.current = { draft, name };
    yield* machine.streams.redirect(draft.output);
  }

  *end(): Task<void> {
    const { machine, current } = this;
    if (!current) return;
    yield* machine.streams.redirect(machine.context.stdout);
    const [suffix, older] = ['inplace::suffix', 'INPLACE_SUFFIX'].map((name) =>
      machine.settings.text(this.setting(name)),
    );
    yield* current.draft.install(current.name + (suffix || older));
    this.current = undefined;
  }

  /** After an error or a signal, the file stays as it was. */
  abandon(): void {
    this.current?.draft.discard();
  }

  private setting(name: string): Value {
    const slot = this.machine.slotOf(name);
    return scalarOf(slot === undefined ? undefined : this.machine.globals[slot], name);
  }
}
