import { rawBuiltin } from '../define.ts';

export const colon = rawBuiltin({ name: ':', summary: 'Do nothing, and succeed.', special: true, run: () => 0 });

export const true_ = rawBuiltin({ name: 'true', summary: 'Succeed.', run: () => 0 });

export const false_ = rawBuiltin({ name: 'false', summary: 'Fail.', run: () => 1 });
