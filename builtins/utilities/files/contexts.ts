import { Unsupported } from '../../../src/runtime/utility.ts';
import type { Context } from '../shared/context.ts';

export const CONTEXT_OPTION = {
  short: 'Z',
  long: 'context',
  help: 'use the default security context, on a system that has none',
} as const;

/** As with GNU, `-Z` asks for nothing where the kernel has neither SELinux nor Smack. */
export function checkContext({ files }: Context, options: { context?: boolean }): void {
  if (options.context && ['/sys/fs/selinux/enforce', '/sys/fs/smackfs/load'].some((path) => files.status(path, true)))
    throw new Unsupported('security contexts are not supported');
}
