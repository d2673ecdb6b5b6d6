import fs from 'node:fs';
import { type Bytes, decode } from '../../grammar/bytes.ts';
import { call } from '../host/node/native.ts';
import { closeDescriptor } from '../host/node/real-channel.ts';
import { codeOf } from '../interpreter/compile/compile.ts';
import { type Code, markFinal } from '../interpreter/execute/code.ts';
import { scriptTextsOf } from '../runtime/jobs/script-texts.ts';
import type { Shell } from '../runtime/shell.ts';
import { type JobMessage, restoreJob } from '../runtime/snapshot/job.ts';
import { SystemError } from '../runtime/system-error.ts';

// The process of a background job that another limpet has started. `compile/jobs/job-process.ts` is the other side.

export interface ResumedJob {
  readonly message: JobMessage;
  /** Makes a new shell into the job's subshell. */
  restore(shell: Shell): Code;
  /** Lets the script go on. */
  announce(): void;
}

/** `place` is a descriptor, or on Windows the path of a file. */
export function receiveJob(place: Bytes = ''): ResumedJob {
  const source = /^\d+$/.test(place) ? Number(place) : decode(place);
  const text = call(() => fs.readFileSync(source, 'latin1'));
  if (!text.startsWith('{"job":') || !text.endsWith('}'))
    throw new SystemError('EINVAL', 'a background job got no snapshot from its script');
  const message = JSON.parse(text) as JobMessage;
  return {
    message,
    restore(shell) {
      const command = restoreJob(shell, message.job);
      for (const [name, contents] of message.files) scriptTextsOf(shell.invocation).files.set(name, contents);
      shell.isDetached = true;
      markFinal(shell, command);
      return codeOf(command);
    },
    announce() {
      for (const descriptor of message.own) closeDescriptor(descriptor);
      if (typeof source === 'string') fs.rmSync(source, { force: true });
    },
  };
}
