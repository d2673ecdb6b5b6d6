import { onDemand } from './on-demand.ts';
import type * as Printer from './printer.ts';

// The printer for the shell's core, since few scripts have a command printed.

const printer = (): typeof Printer => require('./printer.ts') as typeof Printer;

export const print = onDemand(() => printer().print);
export const printHeader = onDemand(() => printer().printHeader);
export const printExportedFunction = onDemand(() => printer().printExportedFunction);
