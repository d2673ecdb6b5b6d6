import { settingFor } from './machine.ts';
import { splitOptions } from './option-tables.ts';
import type { RunOptions, ShellOptions } from './options.ts';
import { EmbeddedShell } from './shell.ts';
import { type Tag, tagFor } from './tag.ts';

export * from './common.ts';
export { OverlayFs, RealFs } from './disk-file-systems.ts';

export class Shell extends EmbeddedShell {
  constructor(options: ShellOptions = {}) {
    super(options, settingFor);
  }
}

/** Runs a command in a new shell. Each interpolated value is data: one word, or one for each element of an array. */
export const $: Tag<ShellOptions & RunOptions> = tagFor((script, values, options) => {
  const [forShell, forRun] = splitOptions(options);
  return new Shell(forShell).startRun(script, values, forRun);
});
