import { utility } from '../../shared/define.ts';
import { Drawing } from './drawing.ts';
import { Json } from './json.ts';
import { isFolder, type Node, type Printer, type Totals } from './nodes.ts';
import { OPTIONS } from './options.ts';
import { Reader } from './reader.ts';

/** A root folder counts only if it shows something. */
function count(root: Node, totals: Totals): void {
  if (!root.status || (isFolder(root) && root.children.length === 0 && !root.note)) return;
  totals.size += root.size;
  for (let pending = [root], node; (node = pending.pop());) {
    totals[isFolder(node) ? 'folders' : 'files']++;
    for (const child of node.children) pending.push(child);
  }
}

export const tree = utility({
  summary: 'draw folders and what is in them as a tree',
  operands: '[FOLDER]...',
  modelledOn: 'tree',
  options: OPTIONS,
  *run(args, context) {
    const { options } = args;
    const reader = new Reader(context, args);
    const printer: Printer = options.json ? new Json(context, options) : new Drawing(context, options);
    const output = options.output === undefined ? context.stdout : yield* context.create(options.output);
    const operands = args.operands.length > 0 ? args.operands : ['.'];
    const totals = { folders: 0, files: 0, size: 0 };
    output.write(printer.opening);
    for (const [index, operand] of operands.entries()) {
      const root = yield* reader.read(operand);
      count(root, totals);
      for (const piece of printer.tree(root, index === operands.length - 1)) {
        output.write(piece);
        const pause = output.isFull ? output.flush() : context.pace();
        if (pause) yield* pause;
      }
    }
    output.write(printer.closing(options.noReport ? undefined : totals));
    yield* output.flush();
  },
});
