// What chevrotain's parser needs of lodash while it parses. It passes only arrays, plain objects and plain keys.

export const { isArray } = Array;
export const { keys, values } = Object;

export const has = (object, key) => object !== undefined && Object.hasOwn(object, key);
export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => typeof value === 'object' && value !== null;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const isEmpty = (value) => (isArray(value) ? value : keys(value ?? {})).length === 0;
export const noop = () => {};

export const clone = (value) => (isArray(value) ? [...value] : { ...value });
export const compact = (list) => list.filter(Boolean);
export const difference = (list, others) => list.filter((item) => !others.includes(item));
export const dropRight = (list) => list.slice(0, -1);
export const every = (list, test) => list.every(test);
export const find = (list, test) => list.find(test);
export const first = (list) => list[0];
export const flatten = (list) => list.flat();
export const forEach = (items, visit) => Object.values(items ?? {}).forEach(visit);
export const includes = (list, item) => list.includes(item);
export const last = (list) => list.at(-1);
export const map = (list, convert) => list.map(convert);
export const reduce = (list, combine, initial) => list.reduce(combine, initial);
export const some = (list, test) => list.some(test);
export const uniq = (list) => [...new Set(list)];
