import type { Channel } from '../../runtime/channels/channel.ts';
import type { OpenMode } from '../../runtime/host.ts';
import { type DeviceName, OpenDevice } from './channels.ts';
import type { Volume } from './inode.ts';
import { describeNew, MemoryInode, memoryVolume } from './memory.ts';
import type { Space } from './storage.ts';

/** As Linux numbers them. */
const NUMBERS: Readonly<Record<DeviceName, bigint>> = {
  null: 0x103n,
  zero: 0x105n,
  full: 0x107n,
  random: 0x108n,
  urandom: 0x109n,
};

class Device extends MemoryInode {
  constructor(
    space: Space,
    private readonly name: DeviceName,
  ) {
    super(space, { ...describeNew({ kind: 'character', mode: 0o666, uid: 0, gid: 0 }), specialDevice: NUMBERS[name] });
  }

  override open(mode: OpenMode): Channel {
    return new OpenDevice(this, mode, this.name);
  }
}

function deviceVolume(): Volume {
  const volume = memoryVolume(Infinity, true);
  for (const name of Object.keys(NUMBERS) as DeviceName[]) volume.root.link(name, new Device(volume.space, name));
  return volume;
}

/** A /dev whose devices are only code. It is read-only, so every shell can have the same one. */
export const DEVICES: Volume = deviceVolume();
