import { loadInitFile } from '../../builtins/shell/bind/inputrc.ts';
import { type Bytes, characters } from '../../grammar/bytes.ts';
import { handleSignals } from '../interpreter/execute/traps.ts';
import type { Channel } from '../runtime/channels/channel.ts';
import { Signal } from '../runtime/jobs/signals.ts';
import type { TextRequest } from '../runtime/session.ts';
import type { Shell } from '../runtime/shell.ts';
import { settle, type Task } from '../runtime/step.ts';
import { Editor } from './editor/editor.ts';

/** The editor has taken Ctrl-C as a key, so the signal goes from here to all whom the terminal would have sent it to. */
function interrupt({ session }: Shell): void {
  if (session.owner && !session.jobControl) session.kill(0, Signal.Interrupt);
  else session.keyboardSignal(Signal.Interrupt);
}

/** Lets the user edit one line for `read -e`, and says whether the input goes on. */
export function* readText(shell: Shell, terminal: Channel, request: TextRequest): Task<boolean> {
  const { prompt, isSecret, delimiter, count = Infinity } = request;
  const isFull = (text: Bytes): boolean =>
    (delimiter !== undefined && delimiter !== '\n' && text.includes(delimiter)) ||
    (text.length >= count && characters(text, shell.utf8).length >= count);
  yield* loadInitFile(shell);
  let [text, ending] = [request.initial, ''];
  try {
    for (;;) {
      const editor = new Editor(shell, terminal, {
        purpose: isSecret ? 'secret' : 'text',
        prompt,
        continuation: '',
        isFull,
      });
      try {
        const outcome = yield* editor.edit(text);
        if (outcome === 'entered') ending = '\n';
        if (outcome !== 'interrupted') return outcome !== 'ended';
      } finally {
        text = editor.buffer.text;
      }
      interrupt(shell);
      yield* settle(handleSignals(shell));
    }
  } finally {
    request.receive(text + ending);
  }
}
