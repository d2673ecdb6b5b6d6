// The bundled execa imports this in place of `node:process`. It looks at `process.stdin` as it loads, and that alone
// would make the shell's standard descriptors non-blocking for every process that shares them.

const STANDARD_STREAMS: readonly PropertyKey[] = ['stdin', 'stdout', 'stderr'];
const absent = {};

export default new Proxy(process, {
  get: (target, key): unknown => (STANDARD_STREAMS.includes(key) ? absent : Reflect.get(target, key)),
});

export const { execArgv, execPath, hrtime, platform } = process;
