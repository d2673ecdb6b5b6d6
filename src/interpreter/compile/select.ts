import type { For } from '../../../grammar/ast.ts';
import { type Bytes, characters } from '../../../grammar/bytes.ts';
import { assign } from '../../expand/assign.ts';
import { variableText } from '../../expand/parameters/namerefs.ts';
import { readRecord } from '../../runtime/channels/channel.ts';
import type { Shell } from '../../runtime/shell.ts';
import { after, settle, type Task } from '../../runtime/step.ts';
import { parseInteger } from '../../state/integer.ts';
import { Slot } from '../../state/variables.ts';
import { type Code, succeed } from '../execute/code.ts';
import { compileLazily } from './compile.ts';
import { announceHeader, assignLoopVariable, overWords } from './loops.ts';
import { type Header, Round, runLoop } from './rounds.ts';

const TAB = 8;

/** Fills columns top to bottom and pads with tabs. A menu that would fit in one row is one column. */
function formatMenu(shell: Shell, items: readonly Bytes[]): Bytes {
  const widths = items.map((item) => characters(item, shell.utf8).length);
  const digits = String(items.length).length;
  const columnWidth = widths.reduce((a, b) => Math.max(a, b)) + digits + 4;
  const columns = Math.floor((Number(variableText(shell, 'COLUMNS')) || 80) / columnWidth) || 1;
  const rows = items.length > columns ? Math.ceil(items.length / columns) : items.length;
  let menu = '';
  for (let row = 0; row < rows; row++) {
    for (let index = row, start = 0; index < items.length; index += rows, start += columnWidth) {
      const label = `${String(index + 1).padStart(start === 0 ? String(rows).length : digits)}) `;
      const [from, to] = [start + label.length + widths[index], start + columnWidth];
      const tabs = Math.floor(to / TAB) - Math.floor(from / TAB);
      const padding = '\t'.repeat(tabs) + ' '.repeat(tabs > 0 ? to % TAB : to - from);
      menu += label + items[index] + (index + rows < items.length ? padding : '\n');
    }
  }
  return menu;
}

function* ask(shell: Shell, slot: Slot, items: readonly Bytes[], isFirst: boolean): Task<Round> {
  for (let showsMenu = isFirst || !variableText(shell, 'REPLY'); ; showsMenu = true) {
    shell.post((showsMenu ? formatMenu(shell, items) : '') + (variableText(shell, 'PS3') ?? '#? '));
    const input = shell.descriptors.get(0);
    const line = input ? yield* settle(readRecord(input, '\n', shell.session.quota)) : '';
    const reply = line.replace(/\n$/, '').replace(/\\([^])/g, '$1');
    assign(shell, 'REPLY', reply);
    if (!line.endsWith('\n')) {
      shell.post('\n', 1);
      return Round.Fail;
    }
    if (reply !== '') return assignLoopVariable(shell, slot, items[Number(parseInteger(reply)) - 1] ?? '');
  }
}

export function compileSelect(node: For): Code {
  const header = announceHeader(node);
  const body = compileLazily(node.body);
  const slot = new Slot(node.variable.text);
  const choose: Header = (shell, count, items) => ask(shell, slot, items, count === 0);
  return overWords(node, (shell, items) =>
    after(header(shell), () => (items.length === 0 ? succeed(shell) : runLoop(shell, choose, body, items))),
  );
}
