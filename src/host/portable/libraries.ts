import type * as Execa from 'execa';
import type * as FsExtra from 'fs-extra';

// These take long to load, so each is a bundle of its own that is loaded on first use.

export function execaLibrary(): typeof Execa {
  return require('execa') as typeof Execa;
}

export function fsExtraLibrary(): typeof FsExtra {
  return require('fs-extra') as typeof FsExtra;
}
