import { $, defineCommand, LazyFs, MemoryFs, OverlayFs, RealFs, Shell, shellTool } from '../../dist/index.cjs';
import { inApp } from '../support/app.js';

const box = (options) => new Shell({ fs: new MemoryFs({ '/a/b/f': 'x\n', '/c/': '' }), ...options });
const output = async (shell, script, options) => (await shell.run(script, options)).stdout;

describe('options of one run', () => {
  test('cwd starts from the folder of the shell, which stays where it was', async () => {
    const shell = box();
    await shell.run('cd c; cd /a');
    expect(await output(shell, 'echo $PWD *; cd /c; kept=1', { cwd: 'b' })).toBe('/a/b f\n');
    expect(await output(shell, 'echo $PWD $OLDPWD $kept; ls')).toBe('/a /c 1\nb\n');
    expect(await shell.$({ cwd: '../c' })`pwd`.text()).toBe('/c\n');
    expect(shell.cwd).toBe('/a');
  });

  test('a cwd that is missing runs nothing', async () => {
    const shell = box();
    await expect(shell.run('ran=1', { cwd: 'none' })).rejects.toThrow('cwd /none: No such file or directory');
    expect(await output(shell, 'echo "$PWD:$ran"')).toBe('/:\n');
  });

  test('env is exported, and what it hid comes back with its attributes', async () => {
    const shell = box({ env: { GONE: 'g' } });
    await shell.run('declare -a A=(1 2); declare -i N=1');
    const env = { A: 'a', N: '1+1', NEW: 'é', GONE: undefined, 'x-y': 'z' };
    expect(await output(shell, 'printenv A N NEW x-y; echo ${GONE-unset}; NEW=changed', { env })).toBe(
      'a\n1+1\né\nz\nunset\n',
    );
    expect(await output(shell, 'declare -p A N GONE; echo ${NEW-unset}; printenv x-y')).toBe(
      'declare -a A=([0]="1" [1]="2")\ndeclare -i N="1"\ndeclare -x GONE="g"\nunset\n',
    );
  });

  test('env runs no command, and changes nothing that is read-only', async () => {
    const shell = box();
    await shell.run('set -x; : $((N))', { env: { N: 'a[$(touch /ran)]', PS4: '$(touch /ran)' } });
    expect(await output(shell, 'set +x; readonly R=1; ls')).not.toContain('ran');
    await expect(shell.run(':', { env: { OK: '1', R: '2' } })).rejects.toThrow('env.R is read-only in this shell');
    expect(await output(shell, 'echo $R$OK')).toBe('1\n');
  });

  test("limits go on top of the shell's own, and a stopped run is undone too", async () => {
    const shell = box({ limits: { steps: 1000 } });
    const loop = 'for ((i = 0; i < 5000; i++)); do :; done; printf -v v %0100d 0; echo ${#v}';
    expect(await output(shell, loop, { limits: { steps: Infinity } })).toBe('100\n');
    await expect(shell.run(loop, { limits: { output: 10 } })).rejects.toMatchObject({ limit: 'steps' });
    const tight = { limits: { valueSize: 50 }, cwd: 'a', env: { E: '1' }, strict: true };
    await expect(shell.run('v=$(seq 100)', tight)).rejects.toMatchObject({ limit: 'valueSize' });
    expect(await output(shell, 'false; v=$(seq 100); echo $PWD$E ${#v}')).toBe('/ 291\n');
  });

  test('strict is errexit and pipefail, for a run or by default', async () => {
    const script = 'false | true; echo on';
    expect(await box().run(script, { strict: true })).toMatchObject({ stdout: '', exitCode: 1 });
    const strict = box({ strict: true });
    expect((await strict.run(script)).exitCode).toBe(1);
    expect(await output(strict, script, { strict: false })).toBe('on\n');
    await expect($({ fs: new MemoryFs(), strict: true })`cd build; echo on`).rejects.toMatchObject({ stdout: '' });
  });

  test("the shell's timeout is the default for its runs", async () => {
    const shell = box({ timeout: 20 });
    await expect(shell.run('sleep 20')).rejects.toMatchObject({ reason: 'timeout' });
    expect(await output(shell, 'sleep 0.05; echo done', { timeout: Infinity })).toBe('done\n');
  });

  test('one object can serve the shell and its runs', async () => {
    const options = { fs: new MemoryFs({ '/a/b/': '' }), cwd: 'a', limits: { steps: 1000 }, args: ['x'] };
    jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const shell = new Shell(options);
    await shell.run('cd b', options);
    expect(await output(shell, 'echo $PWD $1', options)).toBe('/a/b x\n');
  });
});

test("localBin finds the programs of a package and of those above it, also from a run's cwd", async () => {
  const program = (text) => `#!/bin/sh\necho ${text}\n`;
  const files = { 'node_modules/.bin/top': program('top'), 'pkg/node_modules/.bin/top': program('inner') };
  const main = async ({ $, Shell }) => {
    await $`chmod +x node_modules/.bin/* pkg/node_modules/.bin/*; mkdir -p other/deep`;
    const shell = new Shell({ localBin: true });
    return [
      await shell.$({ cwd: 'pkg' })`top`.text(),
      await shell.$`top`.text(),
      await $({ cwd: 'other/deep', localBin: true })`top`.text(),
      (await $`command -v top`.nothrow().text()).includes('node_modules'),
    ];
  };
  expect(await inApp(main, { files })).toEqual(['inner\n', 'top\n', 'top\n', false]);
});

describe('an unknown option', () => {
  const source = { list: () => [], read: () => '' };
  const inCommand = async (options) => {
    const commands = [defineCommand('c', ({ run }) => run(':', options))];
    throw new TypeError((await box({ commands }).run('c')).stderr);
  };

  test.each([
    [() => new Shell({ files: {} }), 'fs: new MemoryFs(files)'],
    [() => new Shell(new MemoryFs()), 'the option fs'],
    [() => new Shell({ sandbox: true }), 'the option fs'],
    [() => new Shell({ readOnly: true }), 'an option of the file systems'],
    [() => new Shell({ allowedCommands: [] }), 'programs and beforeCommand'],
    [() => new Shell({ executionLimits: {} }), 'the option limits'],
    [() => new Shell({ limit: {} }), 'did you mean limits?'],
    [() => new Shell({ CWD: '/' }), 'did you mean cwd?'],
    [() => new Shell({ before_command() {} }), 'did you mean beforeCommand?'],
    [() => new Shell({ limits: { timeout: 1 } }), 'did you mean time?'],
    [() => box().run(':', { timeuot: 1 }), 'did you mean timeout?'],
    [() => box().run(':', { timeoutMs: 1 }), 'did you mean timeout'],
    [() => box().run(':', { abortSignal: {} }), 'did you mean signal?'],
    [() => box().run(':', { fs: new MemoryFs() }), 'the option fs of new Shell'],
    [() => box().$({ beforeCommand() {} })`:`, 'beforeCommand of new Shell'],
    [() => $({ files: {} })`:`, '$ has no option "files"'],
    [() => $({ onStdOut() {} })`:`, 'did you mean onStdout?'],
    [() => new MemoryFs({}, { readonly: true }), 'did you mean readOnly?'],
    [() => new MemoryFs({}, { maxBytes: 1 }), 'did you mean maxSize?'],
    [() => new MemoryFs({ '/f': { contents: 'x' } }), 'did you mean content?'],
    [() => new OverlayFs('.', { writable: false }), 'did you mean readOnly?'],
    [() => new RealFs('.', { read_only: true }), 'did you mean readOnly?'],
    [() => new RealFs('.', { maxSize: 1 }), 'only an OverlayFs'],
    [() => new LazyFs(source, { readonly: true }), 'did you mean readOnly?'],
    [() => new LazyFs({ ...source, readOnly: true }), 'the second argument'],
    [() => shellTool(box(), { maxOutputLength: 1 }), 'did you mean maxOutput?'],
    [() => inCommand({ timeout: 1 }), 'shares the limits'],
  ])('is refused in %s', async (attempt, advice) => {
    const error = await (async () => attempt())().catch((thrown) => thrown);
    expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining(advice)]);
  });

  test('that is harmless gets one warning, and the call works', async () => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    warn.mockClear();
    for (const label of ['a', 'b']) expect(await output(box({ label, files: undefined }), 'echo ok')).toBe('ok\n');
    expect(warn.mock.calls).toEqual([['new Shell has no option "label", so it is ignored', 'LimpetWarning']]);
  });

  test("that is another library's gets a warning with limpet's name for it", async () => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
    warn.mockClear();
    await box().run('cat', { input: 'text' });
    expect(warn.mock.calls[0][0]).toBe('a run has no option "input", so it is ignored: did you mean stdin?');
  });
});
