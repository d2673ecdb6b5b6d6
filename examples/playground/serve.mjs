// Serves the playground to this machine only: `npm run playground [-- PORT]`.
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const FILES = new Map([
  ['/', 'index.html'],
  ['/playground.mjs', 'playground.mjs'],
  ['/limpet.mjs', '../../dist/browser.mjs'],
  ['/xterm.mjs', '../../node_modules/@xterm/xterm/lib/xterm.mjs'],
  ['/xterm.css', '../../node_modules/@xterm/xterm/css/xterm.css'],
  ['/addon-fit.mjs', '../../node_modules/@xterm/addon-fit/lib/addon-fit.mjs'],
]);
// The shell fetches jq, rg and the like from beside its own file, when they are first used.
for (const name of fs.readdirSync(new URL('../../dist/browser-commands', import.meta.url)))
  FILES.set(`/browser-commands/${name}`, `../../dist/browser-commands/${name}`);
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.mjs': 'text/javascript' };

const server = http.createServer(({ url }, response) => {
  const file = FILES.get(url);
  if (!file) return response.writeHead(404).end();
  // The shell needs no `eval`, so it runs under a strict policy.
  const headers = { 'content-type': TYPES[path.extname(file)], 'content-security-policy': "script-src 'self'" };
  response.writeHead(200, headers).end(fs.readFileSync(new URL(file, import.meta.url)));
});
server.on('error', ({ message }) => {
  console.error(`playground: ${message}`);
  process.exitCode = 1;
});
server.listen(Number(process.argv[2] ?? 8000), '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}/`),
);
