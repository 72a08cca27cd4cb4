// Written by `make logic-headers`, from the training halves of all public captures.
// prettier-ignore
export const BUILT_IN_HEADERS = [5, 6, 5, 6, 7, 8, 8, 8, 8, 8, 8, 7, 8, 3, 4, 4, 6, 7, 6, 5, 4, 5, 4, 5, 5, 5, 4, 5, 4, 4, 5, 6, 8, 8, 8, 8, 8, 8, 8];
