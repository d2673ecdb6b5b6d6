import type { Bytes } from '../../../../grammar/bytes.ts';
import { compileGlob } from '../../../../src/pattern/glob.ts';
import type { Task } from '../../../../src/runtime/step.ts';
import { isSystemError } from '../../../../src/runtime/system-error.ts';
import { Unsupported } from '../../../../src/runtime/utility.ts';
import type { Context } from '../../shared/context.ts';
import { Failure } from '../../shared/errors.ts';
import { parseCount } from '../../shared/numbers.ts';
import { joinPath } from '../../shared/paths.ts';
import { chooseOrder, isFolder, type Node } from './nodes.ts';
import type { Args, Options } from './options.ts';

const TROUBLE = 2;

type Matcher = (node: Node) => boolean;

/** Undefined without patterns. One that ends in a slash matches only folders. */
function matcher({ options, given }: Args, option: 'include' | 'exclude', { utf8 }: Context): Matcher | undefined {
  const patterns = given.filter(({ key }) => key === option).flatMap(({ value }) => value.split('|'));
  const tests = patterns.map((pattern): Matcher => {
    const text = pattern.replace(/\/$/, '');
    if (text.includes('/')) throw new Unsupported(`patterns for whole paths are not supported: '${pattern}'`);
    const glob = compileGlob(text, { utf8, ignoreCase: options.ignoreCase ?? false, extglob: false });
    return (node) => glob.matches(node.name) && (text === pattern || isFolder(node));
  });
  return tests.length > 0 ? (node) => tests.some((test) => test(node)) : undefined;
}

/** Reads the part of a tree that is to be shown. */
export class Reader {
  private readonly options: Options;
  private readonly depth: number;
  private readonly limit: number;
  private readonly includes: Matcher | undefined;
  private readonly excludes: Matcher | undefined;
  private readonly order: (a: Node, b: Node) => number;
  /** A file that comes from the app on demand may have to be fetched to learn its size. */
  private readonly needsSizes: boolean;
  /** With `-l`, no link leads into a folder that has been shown. */
  private readonly entered = new Set<string>();

  constructor(
    private readonly context: Context,
    args: Args,
  ) {
    const { depth, limit = '0' } = (this.options = args.options);
    this.depth = depth === undefined ? Infinity : parseInt(depth);
    if (!(this.depth > 0)) throw new Failure('Invalid level, must be greater than 0.');
    this.limit = parseCount(limit, 'file limit') || Infinity;
    this.includes = matcher(args, 'include', context);
    this.excludes = matcher(args, 'exclude', context);
    this.order = chooseOrder(args);
    const { size, human, si, sums, sort } = this.options;
    this.needsSizes = !!(size ?? human ?? si ?? sums) || sort !== undefined;
  }

  *read(operand: Bytes): Task<Node> {
    const name = this.options.fullPath ? operand.replace(/(?<=[^/]|^\/)\/+$/, '') : operand;
    const root = { ...this.node(name, name), linkText: undefined };
    yield* this.enter(root, 1);
    return root;
  }

  private node(name: Bytes, path: Bytes): Node {
    const { files } = this.context;
    const status = files.status(path, false);
    const node = { name, path, status, target: status, size: (this.needsSizes && status?.size) || 0, children: [] };
    return status?.kind === 'symlink'
      ? { ...node, linkText: files.readLink(path), target: files.status(path, true) }
      : node;
  }

  private *enter(folder: Node, level: number): Task<void> {
    const { options } = this;
    if (folder.target) this.entered.add(folder.target.identity);
    const children = yield* this.childrenOf(folder, level);
    if (children.length > this.limit) {
      folder.note = `${children.length} entries exceeds filelimit, not opening dir`;
      return;
    }
    for (const child of children.sort(this.order)) {
      if (level >= this.depth || !isFolder(child) || (child.linkText !== undefined && !options.follow)) continue;
      if (options.oneDevice && child.target!.device !== folder.target!.device) continue;
      if (child.linkText !== undefined && this.entered.has(child.target!.identity))
        child.note = 'recursive, not followed';
      else yield this.enter(child, level + 1);
    }
    folder.children = options.prune && !options.folders ? children.filter((child) => this.survives(child)) : children;
    if (options.sums) folder.size = folder.children.sort(this.order).reduce((sum, { size }) => sum + size, folder.size);
  }

  private *childrenOf(folder: Node, level: number): Task<Node[]> {
    const { context, options } = this;
    // Here tree matches the folder's path below the root, and a pattern without a slash fits only at the top.
    const takesAll = level === 2 && this.isMatchingFolder(folder);
    const children: Node[] = [];
    yield* context.preload(folder.path, true);
    for (const name of this.namesIn(folder, level)) {
      const pause = context.pace();
      if (pause) yield* pause;
      const child = name[0] === '.' && !options.all ? undefined : this.node(name, joinPath(folder.path, name));
      if (child?.status && this.isWanted(child, takesAll)) children.push(child);
    }
    return children;
  }

  private namesIn(folder: Node, level: number): Bytes[] {
    try {
      return this.context.files.list(folder.path).map(({ name }) => name);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      folder.note = 'error opening dir';
      if (level > 1 || !folder.status) this.context.status = TROUBLE;
      return [];
    }
  }

  private isWanted(node: Node, takesAll: boolean): boolean {
    const { options, includes, excludes } = this;
    if ((options.folders && !isFolder(node)) || excludes?.(node)) return false;
    const canBeEntered = isFolder(node) && (node.linkText === undefined || options.follow);
    return canBeEntered || takesAll || (includes?.(node) ?? true);
  }

  private isMatchingFolder(node: Node): boolean {
    return (this.options.matchFolders && this.includes?.(node)) ?? false;
  }

  private survives(node: Node): boolean {
    return !isFolder(node) || node.children.length > 0 || this.isMatchingFolder(node);
  }
}
