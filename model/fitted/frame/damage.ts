import { DataError } from '../../errors.js';

/** Every way in which a version-2 frame can be malformed. Host, cores and C decoder find each. */
const CAUSES = {
  lead: 'it does not start as a frame does',
  cut: 'it is cut short',
  header: 'a header that the code does not have',
  rank: 'a rank is too large',
  length: 'a bit length that no sample has',
  shift: 'a shift that no group has',
  idle: 'a sample for a live channel, where all are idle',
  distance: 'a copy has no source in this frame',
  run: 'a short run lacks its block',
  ending: 'its ending is not valid',
  trailing: 'bytes other than 00 and ff follow its end',
};

export type Damage = keyof typeof CAUSES;

export function damagedFrame(damage: Damage): DataError {
  return new DataError(`damaged frame: ${CAUSES[damage]}`);
}
