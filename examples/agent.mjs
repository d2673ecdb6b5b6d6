// An agent edits a project on an overlay. The disk changes only at the end, after the diff has been shown.
// Usage: node examples/agent.mjs
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { generateText, stepCountIs } from 'ai';
import { OverlayFs, Shell, shellTool } from 'limpet-sh';
import { scriptedModel } from './scripted-model.mjs';

const project = fs.mkdtempSync(path.join(os.tmpdir(), 'sample-'));
const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
fs.mkdirSync(path.join(project, 'src'));
write('package.json', '{ "type": "module" }\n');
write('src/calc.js', 'export const calc = (prices) => prices.reduce((a, b) => a + b, 0);\n');
write('src/main.js', "import { calc } from './calc.js';\nconsole.log(calc([1, 2, 3]));\n");

// Put any model of the AI SDK here. This one replays fixed commands, so the example needs no key and no network.
const model = scriptedModel(
  [
    'grep -rnw calc .',
    'rm src/calc.js',
    'mv src/calc.js src/total.js && ls src',
    'grep -rlw calc src | xargs sed -i "s/\\bcalc\\b/total/g"',
  ],
  'The function and its file are now named total.',
);

const overlay = new OverlayFs(project);
const shell = new Shell({
  fs: { '/project': overlay },
  cwd: '/project',
  timeout: 10_000,
  beforeCommand({ name }) {
    if (name === 'rm') throw new Error('ask the user before you remove a file');
  },
});

const { text } = await generateText({
  model,
  prompt: 'Rename calc to total.',
  tools: { bash: shellTool(shell) },
  stopWhen: stepCountIs(10),
  onStepFinish({ toolResults }) {
    for (const { input, output } of toolResults) console.log(`$ ${input.command}\n${output.stdout}${output.stderr}`);
  },
});

console.log(`${text}\n\n${await overlay.diff()}`);
// An app would ask the user here, and call overlay.reset() after a no.
await overlay.apply();
console.log(`Applied to ${project}`);
