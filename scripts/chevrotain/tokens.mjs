// chevrotain works out the categories of all token types each time that one is made. The shell's tokens have none.

let count = 0;

export const tokenIdxToClass = {};
export const tokenStructuredMatcher = (token, type) => token.tokenTypeIdx === type.tokenTypeIdx;
export const tokenStructuredMatcherNoCategories = tokenStructuredMatcher;
export const isTokenType = (type) => type.tokenTypeIdx !== undefined;

export function augmentTokenTypes(types) {
  for (const type of types) {
    type.tokenTypeIdx ??= ++count;
    type.categoryMatches ??= [];
  }
}
