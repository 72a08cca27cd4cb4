import { UsageError } from '../../model/errors.js';
import type { Design } from '../design.js';
import type { CoreOptions } from '../options.js';

export function delimiterDesign(options: CoreOptions): Design {
  throw new UsageError(`there is no core for ${options.code} yet`);
}
