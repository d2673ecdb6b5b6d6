// Node's permission model and Deno refuse what the command line has not allowed.

const NODE_OPTIONS: Readonly<Record<string, string>> = {
  FileSystemRead: '--allow-fs-read',
  FileSystemWrite: '--allow-fs-write',
  ChildProcess: '--allow-child-process',
  WorkerThreads: '--allow-worker',
  Net: '--allow-net',
};

/** What a refusal carries. */
export interface Refusal extends Error {
  readonly code?: string;
  readonly permission?: string;
  readonly resource?: string;
}

/** Where an error is such a refusal, says which right is missing. */
export function missingRight(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  const { name, code, message, permission = '', resource } = error as Refusal;
  if (name === 'NotCapable') return `Deno needs --allow-all: ${message}`;
  if (code !== 'ERR_ACCESS_DENIED') return undefined;
  const option = NODE_OPTIONS[permission];
  if (!option) return `Node's permission model: ${message}`;
  return `Node needs ${option}${resource && permission.startsWith('FileSystem') ? `=${resource === '.' ? process.cwd() : resource}` : ''}`;
}
