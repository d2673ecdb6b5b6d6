import { defineCommand, MemoryFs, Shell, shellTool } from '../../dist/index.cjs';
import { node } from '../support/app.js';
import { ROOT } from '../support/shells.js';

const toolFor = (options, toolOptions) => shellTool(new Shell({ fs: new MemoryFs(), ...options }), toolOptions);

test('the AI SDK sends its schema, checks the input, and hands the results to the model', async () => {
  const app = `
    import { generateText, stepCountIs } from 'ai';
    import { MemoryFs, Shell, shellTool } from 'limpet-sh';
    import { scriptedModel } from './examples/scripted-model.mjs';
    const model = scriptedModel(['x=1; cat a', 7, 'echo $x >&2; exit 3'], 'done');
    const bash = shellTool(new Shell({ fs: new MemoryFs({ '/a': 'text' }) }));
    const { text } = await generateText({ model, prompt: 'go', tools: { bash }, stopWhen: stepCountIs(9) });
    const { tools, prompt } = model.doGenerateCalls.at(-1);
    const outputs = prompt.filter(({ role }) => role === 'tool').map(({ content }) => content[0].output);
    console.log(JSON.stringify({ text, tools, outputs }));`;
  expect(JSON.parse(await node(['--input-type=module', '-e', app], { cwd: ROOT }))).toMatchObject({
    text: 'done',
    tools: [
      {
        name: 'bash',
        description: expect.stringContaining('in a sandbox'),
        inputSchema: { type: 'object', properties: { command: { type: 'string' } }, required: ['command'] },
      },
    ],
    outputs: [
      { type: 'json', value: { stdout: 'text', stderr: '', exitCode: 0 } },
      { type: 'error-text', value: expect.stringContaining('must be an object with the script') },
      { type: 'json', value: { stdout: '', stderr: '1\n', exitCode: 3 } },
    ],
  });
});

test('the description lists the commands that the shell has, and no others', async () => {
  const tool = toolFor({ commands: [defineCommand('deploy', () => 0)], programs: ['node', 'not-installed'] });
  const names = [...tool.description.matchAll(/^Commands.*?: (.*)\.$/gm)].flatMap(([, list]) => list.split(' '));
  expect(names).toEqual(expect.arrayContaining(['deploy', 'node', 'grep', 'jq']));
  expect(names).not.toContain('curl');
  const command = `set -f; for name in ${names.join(' ')}; do type -P "$name" >/dev/null || echo "$name"; done`;
  expect(await tool.execute({ command })).toEqual({ stdout: '', stderr: '', exitCode: 0 });
});

test('long output is cut in the middle, between lines or characters', async () => {
  const { execute } = toolFor({}, { maxOutput: 22 });
  expect(await execute({ command: 'seq 100; printf "😀%.0s" {1..20} >&2' })).toEqual({
    stdout: '1\n2\n3\n4\n5\n[output truncated: 272 characters were cut here]\n98\n99\n100\n',
    stderr: '😀😀😀😀😀\n[output truncated: 20 characters were cut here]\n😀😀😀😀😀',
    exitCode: 0,
  });
});

test.each([
  [{ timeout: 3000 }, 'sleep 50', 124, 'start nothing that waits for ever'],
  [{ limits: { steps: 1000 } }, 'while :; do :; done', 137, 'Look for an endless loop'],
  [{ limits: { output: 1000 } }, 'yes', 137, 'Narrow the output'],
  [{}, 'f() { f; }; f', 137, 'endless recursion'],
])('with %j, %s gives a result that says what to do', async (options, command, exitCode, advice) => {
  const { execute } = toolFor(options);
  const result = await execute({ command: `kept=1; ${command}` });
  expect(result).toMatchObject({ exitCode, stderr: expect.stringContaining(advice) });
  expect((await execute({ command: 'echo $kept' })).stdout).toBe('1\n');
});

test('calls take turns, and an aborted one rejects', async () => {
  const { execute } = toolFor();
  const outcomes = await Promise.allSettled([
    execute({ command: 'sleep 0.05; x=first' }),
    execute({ command: 'sleep 50' }, { abortSignal: AbortSignal.timeout(100) }),
    execute({ command: 'echo $x' }),
  ]);
  expect(outcomes.map(({ value, reason }) => value?.stdout ?? reason.reason)).toEqual(['', 'abort', 'first\n']);
});
