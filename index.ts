export { decodeFrame, encodeFrame } from './model/binomial/coders.js';
export { DataError, UsageError } from './model/errors.js';
