// Preloaded into Node on Linux, this gives the shell the facts of a Mac with Apple silicon: the platform, and no /proc.
// With SHOW_HOST_TOOLS set, a tool of the system's folders only says that it was started.
const childProcess = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');

Object.defineProperties(process, { platform: { value: 'darwin' }, arch: { value: 'arm64' } });
os.type = () => 'Darwin';

for (const [name, request] of Object.entries(fs)) {
  if (!name.endsWith('Sync') || typeof request !== 'function') continue;
  const hidden = (path) => (/^\/proc(?:\/|$)/.test(path) ? `/missing${path}` : path);
  fs[name] = Object.assign((path, ...rest) => request(hidden(path), ...rest), request);
}

const { spawn } = childProcess;
childProcess.spawn = (file, args, options) => {
  const isShown = process.env.SHOW_HOST_TOOLS && /^(?:\/usr)?\/bin\/(?!mkfifo$|sh$)/.test(file);
  return isShown
    ? spawn('/bin/echo', ['host', options.argv0], { ...options, argv0: 'echo' })
    : spawn(file, args, options);
};
