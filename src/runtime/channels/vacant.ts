// A run that is given no input reads an empty pipe. `rg` searches a pipe in place of the working folder, so it must tell
// that one from a pipe that a script has made.
import type { Channel } from './channel.ts';

const marked = new WeakSet<Channel>();

export function vacant(channel: Channel): Channel {
  marked.add(channel);
  return channel;
}

export function isVacant(channel: Channel): boolean {
  return marked.has(channel);
}
