import type { Loaders } from '../shared/define.ts';

export const ARCHIVES: Loaders = {};
