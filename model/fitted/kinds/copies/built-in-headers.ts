export const BUILT_IN_HEADERS = Array(39).fill(6);
