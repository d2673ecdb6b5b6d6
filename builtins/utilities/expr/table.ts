import type { Loaders } from '../shared/define.ts';

export const EXPR: Loaders = {
  expr: () => (require('./expr.ts') as typeof import('./expr.ts')).expr,
};
