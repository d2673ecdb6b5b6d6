export const SYNTAX_ERROR = 1;
export const FATAL = 2;
