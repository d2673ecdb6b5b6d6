// What both of the package's entry points export.

export type * as Ast from '../../grammar/ast.ts';
export { ShellSyntaxError } from '../../grammar/errors.ts';
export { type Node, walk } from '../../grammar/walk.ts';
export type { Change } from './changes.ts';
export { type Command, type CommandContext, defineCommand } from './commands.ts';
export { type FileSystem, MemoryFs } from './file-systems.ts';
export { LazyFs } from './lazy-fs.ts';
export type { Limits, RunOptions, ShellOptions } from './options.ts';
export { RunError, type RunResult } from './result.ts';
export type { Snapshot } from './snapshot.ts';
export { parse, print } from './syntax.ts';
export type { RunningCommand } from './tag.ts';
export { shellTool } from './tool.ts';
