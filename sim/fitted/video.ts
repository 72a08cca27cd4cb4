// What cores with --video take and give: pictures into the encoder, and rows out of the decoder.
import type { VideoFormat } from '../../gen/design.js';
import { piecesOf } from '../../model/bits/split.js';
import { type Expectation, type ExpectedFrame, severalFrames, type Subject } from '../subject.js';

const framesOf = ({ frames, ...only }: Expectation): ExpectedFrame[] => frames ?? [only];

/** `plain` is the subject of the same core without --video. It is given only well-formed input. */
export function videoSubject(plain: Subject, { rowBytes, pictureBytes }: VideoFormat): Subject {
  const coded = (data: Uint8Array, framesBefore: number): ExpectedFrame[] =>
    piecesOf(data, pictureBytes).reduce<ExpectedFrame[]>((frames, picture) => {
      const before = framesBefore + frames.length;
      return [...frames, ...framesOf(plain.expected('encoder', picture, false, before))];
    }, []);
  const rows = (code: Uint8Array): ExpectedFrame[] => {
    const { bytes = new Uint8Array(0) } = plain.expected('decoder', code);
    return piecesOf(bytes, rowBytes).map((row, index) => ({
      bytes: row,
      flagged: false,
      firstUser: Number((index * rowBytes) % pictureBytes === 0),
    }));
  };
  return {
    ...plain,
    // The data is repeated to fill its last picture.
    wholeData: (data) => {
      const bytes = pictureBytes * Math.max(1, Math.ceil(data.length / pictureBytes));
      return new Uint8Array(Buffer.alloc(bytes, data.length > 0 ? data : 0));
    },
    expected: (side, input, _, framesBefore = 0) =>
      severalFrames(side === 'encoder' ? coded(input, framesBefore) : rows(input)),
  };
}
