import type { Arguments } from '../../shared/options.ts';

export const OPTIONS = {
  strip: { short: 'p', long: 'strip', value: 'N', help: 'take N leading components off names, not all but the last' },
  input: { short: 'i', long: 'input', value: 'FILE', help: 'read the patch from this file' },
  directory: { short: 'd', long: 'directory', value: 'DIR', help: 'work in this folder' },
  reverse: { short: 'R', long: 'reverse', help: 'undo the patch' },
  forward: { short: 'N', long: 'forward', help: 'skip a patch that seems to be applied already' },
  force: { short: 'f', long: 'force', help: 'ask nothing, and never take a patch for reversed' },
  batch: { short: 't', long: 'batch', help: 'ask nothing, and reverse a patch that seems to need it' },
  dryRun: { long: 'dry-run', help: 'only say what would happen' },
  fuzz: { short: 'F', long: 'fuzz', value: 'N', help: 'let this many lines of context differ at each end, not 2' },
  loose: { short: 'l', long: 'ignore-whitespace', help: 'let any run of blanks match any other' },
  output: { short: 'o', long: 'output', value: 'FILE', help: 'write the results to this file' },
  rejects: {
    short: 'r',
    long: 'reject-file',
    value: 'FILE',
    help: 'write the hunks that fail to this file, or with - to none',
  },
  rejectFormat: { long: 'reject-format', value: 'FORMAT', help: 'write them as a context or a unified diff' },
  removeEmpty: { short: 'E', long: 'remove-empty-files', help: 'remove the files that end up empty' },
  backup: { short: 'b', long: 'backup', help: 'keep each original' },
  backupInexact: { long: 'backup-if-mismatch', help: 'keep it where the patch does not fit exactly (the default)' },
  noBackupInexact: { long: 'no-backup-if-mismatch', help: 'keep it only with -b' },
  suffix: { short: 'z', long: 'suffix', value: 'SUFFIX', help: 'end the names of backups with this, not .orig' },
  prefix: { short: 'B', long: 'prefix', value: 'PREFIX', help: 'start the names of backups with this' },
  method: {
    short: 'V',
    long: 'version-control',
    value: 'METHOD',
    help: 'name backups as simple, numbered or existing',
  },
  unified: { short: 'u', long: 'unified', help: 'take only unified diffs' },
  context: { short: 'c', long: 'context', help: 'take only context diffs' },
  normal: { short: 'n', long: 'normal', help: 'take only normal diffs' },
  binary: { long: 'binary', help: 'keep the carriage returns of the patch' },
  get: { short: 'g', long: 'get', value: '0', help: 'check nothing out of version control (always so)' },
  quiet: { short: 's', long: ['silent', 'quiet'], help: 'report only what goes wrong' },
  verbose: { long: 'verbose', help: 'also report each hunk that fits' },
} as const;

export type Options = Arguments<typeof OPTIONS>['options'];
