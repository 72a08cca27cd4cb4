import { type DataKind, guessDataKind, type StreamSample } from '../../model/input/data-kind.js';
import { grouped } from '../../model/wording.js';
import { percent } from '../../tools/terminal/table.js';

/** Nobody expects a gain on less than this, which a container's header alone can exceed. */
const TRIVIAL_BYTES = 64;
/** Below this, a file says too little about its kind. */
const TELLING_BYTES = 256;

function advice(found: DataKind, isTextMethod: boolean): string {
  switch (found.kind) {
    case 'text':
      return isTextMethod
        ? 'few of its words repeat, so gzip or xz would suit it'
        : 'it looks like text: try --method text';
    case 'numbers':
      return 'it looks like a list of numbers: try `binomix encode`, or `binomix fit` if they are samples';
    case 'samples': {
      const channels = found.channels > 1 ? ` --channels ${found.channels}` : '';
      return `it looks like samples: try \`binomix fit --samples ${found.format}${channels}\``;
    }
    case 'sparse bits':
      return 'its bits are sparse or come in runs: `binomix fit` makes a profile for them';
    case 'repeats':
      return 'it has repeats, but is neither sparse nor samples: gzip or xz would suit it';
    case 'random':
      return 'it looks already compressed, or random: store it as it is';
  }
}

/** What to tell the user of an output that is larger than its input. */
export function growthWarning(
  input: StreamSample,
  outputBytes: number,
  isTextMethod: boolean,
): string | undefined {
  if (outputBytes <= input.length || input.length < TRIVIAL_BYTES) return undefined;
  const size = `the output is ${percent(outputBytes, input.length)} of the input (${grouped(outputBytes)} bytes for ${grouped(input.length)})`;
  return input.length < TELLING_BYTES
    ? `${size}; so small a file does not repay a header or an ending: compress several as one`
    : `${size}; ${advice(guessDataKind(input.bytes), isTextMethod)}`;
}
