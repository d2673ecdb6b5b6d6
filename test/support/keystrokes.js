import fs from 'node:fs';
import path from 'node:path';
import { atPrompt, withPrompt } from './prompt.js';
import { realBash } from './shells.js';

/** For tests that send the same keys to GNU bash 5.2. */
export const atPromptWithBash = realBash ? atPrompt : test.skip;

/** A terminal holds only so many bytes that have not been read. */
const BATCH = 2000;
const NAMED = {
  Esc: '\x1b',
  Tab: '\t',
  BS: '\x7f',
  CR: '\r',
  Up: '\x1b[A',
  Down: '\x1b[B',
  Left: '\x1b[D',
  Right: '\x1b[C',
};

/** Ctrl-^ notes the line, with a bar at the cursor, and empties it. */
const NOTING = String.raw`unset HISTFILE
note() {
  printf '%s\0' "${'${READLINE_LINE:0:READLINE_POINT}¦${READLINE_LINE:READLINE_POINT}'}" >>~/.noted
  READLINE_LINE=
}
for keymap in emacs vi-insert vi-command; do bind -m $keymap -x '"\C-^": note'; done
bind 'set revert-all-at-newline on'`;

/** In the notation of the tests, `<Esc>`, `<C-w>` and `<M-f>` are keys and all else is text. */
export function bytesOf(notation) {
  return notation.replace(/<(M-)?(C-)?(Esc|Tab|BS|CR|Up|Down|Left|Right|(?<=-).)>/g, (_, meta, control, key) => {
    const plain = NAMED[key] ?? key;
    return (meta ? '\x1b' : '') + (control ? String.fromCharCode(plain.charCodeAt(0) & 0x1f) : plain);
  });
}

/** Types each sequence at a prompt of its own, and gives the lines that they leave, by sequence. */
export async function linesAfter(sequences, { rc = '', ...options } = {}) {
  let lines = [];
  const run = async (terminal) => {
    const file = path.join(terminal.home, '.noted');
    for (let sent = 0; sent < sequences.length;) {
      let batch = '';
      while (sent < sequences.length && batch.length < BATCH) batch += `${bytesOf(sequences[sent++])}\x1e\r`;
      await terminal.type(batch);
      await terminal.eventually(async () => {
        lines = fs.readFileSync(file, 'utf8').replaceAll(terminal.home, '/HOME').split('\0').slice(0, -1);
        const screen = await terminal.screen();
        if (lines.length !== sent) throw new Error(`stuck at ${sequences[lines.length]}\n${screen}`);
        // More keys must not come while the terminal is in the mode for commands.
        expect(screen).toMatch(/\$\n\S*\$$/);
      });
    }
  };
  await withPrompt(run, { ...options, rc: `${rc}\n${NOTING}` });
  return Object.fromEntries(sequences.map((sequence, index) => [sequence, lines[index]]));
}

export async function expectLines(wanted, options) {
  expect(await linesAfter(Object.keys(wanted), options)).toEqual(wanted);
}

export function linesInBashAfter(sequences, options) {
  return linesAfter(sequences, { ...options, program: realBash, args: '--rcfile .limpetrc' });
}

export async function expectLinesOfBash(sequences, options) {
  const [wanted, actual] = await Promise.all([linesInBashAfter(sequences, options), linesAfter(sequences, options)]);
  const differing = sequences.filter((keys) => actual[keys] !== wanted[keys]);
  expect(differing.map((keys) => `${keys}  bash: [${wanted[keys]}]  limpet: [${actual[keys]}]`)).toEqual([]);
}
