import { parse } from '../../grammar/parse.ts';
import { sandbox } from '../../src/api/sandbox.ts';
import { sessionFor } from '../../src/api/session.ts';
import { nodeClock } from '../../src/host/node/system.ts';
import { codeOf } from '../../src/interpreter/compile/compile.ts';
import { runText } from '../../src/interpreter/input/script.ts';
import { createShell } from '../../src/interpreter/start/startup.ts';
import { readAll } from '../../src/runtime/channels/channel.ts';
import { Pipe } from '../../src/runtime/channels/pipe.ts';
import { captureJob, restoreJob } from '../../src/runtime/snapshot/job.ts';
import { settle } from '../../src/runtime/step.ts';

/** Runs `body` in a new shell that has the builtin `capture`, and gives the output. */
function inShell(pid, body, capture) {
  return new Promise((resolve, crash) => {
    const setting = sandbox({}, nodeClock);
    const session = sessionFor(setting, [], { crash });
    session.builtins = new Map(session.builtins).set('capture', { name: 'capture', run: capture });
    const role = { name: 'script', script: 'script', args: ['top'], input: 'file', interactive: false };
    const place = { directory: setting.host.files.anchor('/'), environment: setting.environment, umask: 0o022 };
    const shell = createShell(session, { ...role, ...place, pid, parentPid: pid - 1 });
    const { reader, writer } = new Pipe(session);
    shell.descriptors.set(1, writer);
    shell.descriptors.set(2, writer.retain());
    const main = function* () {
      yield* settle(body(shell));
      shell.end(0);
      resolve(yield* readAll(reader, session.quota));
    };
    session.scheduler.start(main());
  });
}

async function asJob(script, command) {
  let text;
  const capture = (shell) => {
    const child = shell.fork();
    text = JSON.stringify(captureJob(child, parse(command).commands[0]));
    child.end(0);
    return 0;
  };
  await inShell(100, (shell) => runText(shell, script, { isMain: true }), capture);
  return inShell(200, (shell) => codeOf(restoreJob(shell, JSON.parse(text)))(shell));
}

test.each([
  ['ids', 'capture', 'echo $$ $PPID $BASHPID $BASH_SUBSHELL $0 $1', '100 99 200 1 script top\n'],
  [
    'locals, and what they hide',
    'x=global; g() { local y=2; capture; }; f() { local x=1; g a "b c"; }; f',
    '{ local z=3; echo $x $y $z ${FUNCNAME[*]} "$2"; unset x; echo $x; }',
    '1 2 3 g f main b c\nglobal\n',
  ],
  ['temporary variables', 'f() { capture; }; T=1 f', 'printenv T', '1\n'],
  [
    'only ignored signals among the traps',
    'trap "" HUP; trap "echo no" USR1 EXIT; capture; trap - EXIT',
    'trap',
    "trap -- '' SIGHUP\n",
  ],
  ['the last status', '(exit 3) | (exit 4); capture', 'echo $? ${PIPESTATUS[*]}', '4 3 4\n'],
  [
    'the lines of functions',
    '\nf() {\n\n  if false; then :\n  elif :; then echo $LINENO $(echo $LINENO); fi\n  nope\n}\ncapture',
    'f',
    '5 5\nscript: line 6: nope: command not found\n',
  ],
])('a job takes along %s', async (_, script, command, expected) => {
  expect(await asJob(script, command)).toBe(expected);
});
