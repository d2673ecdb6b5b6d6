import fs from 'node:fs';
import type { TerminalMode, TerminalSize } from '../../runtime/channels/channel.ts';
import type { ControllingTerminal } from '../../runtime/host.ts';
import { attempt } from '../node/native.ts';
import { type Libc, SIG_DFL, SIG_IGN } from './libc.ts';

/** How often a shell that was started in the background stops to wait for the terminal, before it does without. */
const STOPS = 16;

function settingsOf({ call, layout }: Libc, descriptor: number): Buffer | undefined {
  const settings = Buffer.alloc(layout['sizeof(struct termios)']);
  return call.tcgetattr(descriptor, settings) < 0 ? undefined : settings;
}

export function saveSettings(libc: Libc, descriptor: number): () => void {
  const saved = settingsOf(libc, descriptor);
  return () => void (saved && libc.call.tcsetattr(descriptor, libc.constants.TCSANOW, saved));
}

export function changeSettings(libc: Libc, descriptor: number, mode: TerminalMode): void {
  const { echo, lines, raw, keepsReturn } = mode;
  const { call, constants, layout } = libc;
  const settings = settingsOf(libc, descriptor);
  if (!settings) return;
  const [flags, characters] = [layout['offsetof(struct termios, c_lflag)'], layout['offsetof(struct termios, c_cc)']];
  const cleared =
    (echo ? 0 : constants.ECHO) | (lines ? 0 : constants.ICANON) | (raw ? constants.ISIG | constants.IEXTEN : 0);
  settings.writeInt32LE(settings.readInt32LE(flags) & ~cleared, flags);
  // Ctrl-S would freeze the terminal. Enter still becomes a newline, for a command that reads what was typed ahead.
  const inputFlags = layout['offsetof(struct termios, c_iflag)'];
  const clearedInput = constants.IXON | (keepsReturn ? constants.ICRNL : 0);
  if (raw) settings.writeInt32LE(settings.readInt32LE(inputFlags) & ~clearedInput, inputFlags);
  if (!lines) [settings[characters + constants.VMIN], settings[characters + constants.VTIME]] = [1, 0];
  call.tcsetattr(descriptor, constants.TCSANOW, settings);
}

export function windowSize({ call, constants, layout }: Libc, descriptor: number): TerminalSize | undefined {
  const size = new Uint16Array(layout['sizeof(struct winsize)'] / 2);
  call.ioctl(descriptor, constants.TIOCGWINSZ, size);
  const [rows, columns] = size;
  return columns > 0 && rows > 0 ? { columns, rows } : undefined;
}

/** The process's controlling terminal, while an interactive shell decides which process group has it. */
export class PosixTerminal implements ControllingTerminal {
  private descriptor: number | undefined;
  private addForeground: ReturnType<Libc['foregroundAction']>;
  private originalGroup = 0;
  /** Interactive shells nest inside one process. */
  private claims = 0;

  constructor(private readonly libc: Libc) {}

  claim(): this | undefined {
    if (this.claims === 0 && !this.open()) return undefined;
    this.claims++;
    return this;
  }

  give(group: number): void {
    if (this.descriptor === undefined) return;
    const { call, constants } = this.libc;
    // Otherwise the shell would be stopped for touching a terminal that a job has.
    for (const signal of [constants.SIGTTIN, constants.SIGTTOU]) call.signal(signal, SIG_IGN);
    call.tcsetpgrp(this.descriptor, group);
  }

  /** Where the C library cannot do this, the program has the terminal only from the `give` that follows its start. */
  giveOnSpawn(actions: Buffer): void {
    if (this.descriptor !== undefined) this.addForeground?.(actions, this.descriptor);
  }

  take(): void {
    this.give(this.libc.call.getpgid(0));
  }

  release(): void {
    if (--this.claims === 0) this.close();
  }

  /** Goes back to the process group that the shell was started in, and leaves the terminal to that. */
  close(): void {
    if (this.descriptor === undefined) return;
    this.give(this.originalGroup);
    this.libc.call.setpgid(0, this.originalGroup);
    fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private open(): boolean {
    const { call, constants } = this.libc;
    const descriptor = attempt(() => fs.openSync('/dev/tty', 'r+'));
    if (descriptor === undefined) return false;
    this.originalGroup = call.getpgid(0);
    for (let stops = 0; call.tcgetpgrp(descriptor) !== this.originalGroup; stops++) {
      if (stops === STOPS) {
        fs.closeSync(descriptor);
        return false;
      }
      call.signal(constants.SIGTTIN, SIG_DFL);
      call.kill(0, constants.SIGTTIN);
    }
    this.descriptor = descriptor;
    this.addForeground = this.libc.foregroundAction();
    call.setpgid(0, 0);
    this.take();
    return true;
  }
}
