import type { Manifest } from '../gen/generate.js';
import { UsageError } from '../model/errors.js';
import type { Subject } from './subject.js';

export function integerSubject(manifest: Manifest): Subject {
  throw new UsageError(`there is no core for ${manifest.options.code} yet`);
}
