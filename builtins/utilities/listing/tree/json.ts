import type { Bytes } from '../../../../grammar/bytes.ts';
import type { FileKind } from '../../../../src/runtime/host.ts';
import type { Context } from '../../shared/context.ts';
import { factsOf } from './facts.ts';
import type { Node, Printer, Totals } from './nodes.ts';
import type { Options } from './options.ts';

const TYPES: Readonly<Partial<Record<FileKind, string>>> = { symlink: 'link', character: 'char' };

/** The form of `-J`: an array of the trees and the report, with a line for each file. */
export class Json implements Printer {
  readonly opening: Bytes;
  private readonly newline: Bytes;
  private readonly step: Bytes;

  constructor(
    private readonly context: Context,
    private readonly options: Options,
  ) {
    [this.newline, this.step] = options.flat ? ['', ''] : ['\n', '  '];
    this.opening = `[${this.newline}`;
  }

  *tree(root: Node, isLast: boolean): Generator<Bytes> {
    const { newline, step } = this;
    // A text on the stack closes a folder.
    const pending: (Bytes | { node: Node; indent: Bytes; isLast: boolean })[] = [{ node: root, indent: step, isLast }];
    for (let next; (next = pending.pop());) {
      if (typeof next === 'string') {
        yield next;
        continue;
      }
      const { node, indent } = next;
      const end = `}${next.isLast ? '' : ','}${newline}`;
      const error = node.note ? `,"contents":[{"error": "${node.note}"}]` : '';
      yield `${indent}{${this.fields(node)}${node.children.length > 0 ? `,"contents":[${newline}` : error + end}`;
      if (node.children.length > 0) pending.push(`${indent}]${end}`);
      for (const [index, child] of node.children.toReversed().entries())
        pending.push({ node: child, indent: indent + step, isLast: index === 0 });
    }
  }

  closing(totals: Totals | undefined): Bytes {
    const { options, newline, step } = this;
    const report = totals && {
      type: 'report',
      size: options.sums && totals.size,
      directories: totals.folders,
      files: options.folders ? undefined : totals.files,
    };
    return `${report ? `,${newline}${step}${JSON.stringify(report)}` : ''}${newline}]\n`;
  }

  private fields(node: Node): Bytes {
    const { options } = this;
    const kind = node.status?.kind ?? 'unknown';
    const numeric = ['inode', 'dev', options.human || options.si ? '' : 'size'];
    const known = {
      type: kind === 'unknown' ? kind : (TYPES[kind] ?? kind),
      name: options.fullPath ? node.path : node.name,
      target: node.linkText,
    };
    const facts = factsOf(node, options, this.context).map(
      ([key, text]) => `,"${key}":${numeric.includes(key) ? text.trim() : JSON.stringify(text.trim())}`,
    );
    return JSON.stringify(known).slice(1, -1) + facts.join('');
  }
}
