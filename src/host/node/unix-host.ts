import type { Channel } from '../../runtime/channels/channel.ts';
import { ForwardingChannel } from '../../runtime/channels/forwarding-channel.ts';
import type { Programs, System } from '../../runtime/host.ts';
import { type FileFlavour, NodeFiles } from './files.ts';
import { flushHeldOutput } from './held-output.ts';
import type { NodeHost } from './host.ts';
import { closeDescriptor } from './real-channel.ts';
import { nodeClock } from './system.ts';

/** What the POSIX host and the portable host each do in their own way. */
export interface Flavour extends FileFlavour {
  readonly programs: Programs;
  /** As in `Clock`. */
  block?(): boolean;
  raise: NodeHost['raise'];
  confineCompiler?: NodeHost['confineCompiler'];
}

/** A descriptor that the process was started with, which a script may never touch. */
class DeferredStream extends ForwardingChannel {
  private opened: Channel | undefined = undefined;

  constructor(
    private readonly descriptor: number,
    private readonly flavour: () => Flavour,
  ) {
    super();
  }

  protected get inner(): Channel {
    return (this.opened ??= this.flavour().stream(this.descriptor));
  }

  protected override close(): void {
    if (this.opened) super.close();
    else closeDescriptor(this.descriptor);
  }
}

/** Either flavour takes a while to load, so `choose` is called only when a pipe, a terminal or a program needs one. */
export function unixHost(system: System, choose: () => Flavour): NodeHost {
  let chosen: Flavour | undefined;
  const flavour = (): Flavour => (chosen ??= choose());
  return {
    system,
    files: new NodeFiles({
      // A pipe's name may be gone later.
      stream: (descriptor, fifo) =>
        chosen || fifo ? flavour().stream(descriptor, fifo) : new DeferredStream(descriptor, flavour),
      namedPipes: () => flavour().namedPipes(),
      tell: (descriptor) => flavour().tell(descriptor),
      seekToEnd: (descriptor) => flavour().seekToEnd?.(descriptor) ?? false,
      flushAll: () => flavour().flushAll?.(),
      seekData: (descriptor, position) => flavour().seekData?.(descriptor, position) ?? position,
      extended: () => flavour().extended?.(),
      quickFiles: () => flavour().quickFiles?.(),
      makeFifo: (...request) => flavour().makeFifo(...request),
      setTimes: (...request) => flavour().setTimes(...request),
    }),
    get programs(): Programs {
      flushHeldOutput();
      return flavour().programs;
    },
    clock: { ...nodeClock, block: () => chosen?.block?.() ?? false },
    confineCompiler: () => flavour().confineCompiler?.(),
    raise(signal) {
      flushHeldOutput();
      flavour().raise(signal);
    },
  };
}
