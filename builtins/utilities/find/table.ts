import type { Loaders } from '../shared/define.ts';

export const FIND: Loaders = {};
