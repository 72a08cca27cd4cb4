// What `sim` and `fit` say about a live core on its link.
import type { LinkFigures } from '../../choose/link/sizing.js';
import { FIFO_BYTES } from '../../gen/fitted/live/plan.js';
import { counted, grouped } from '../../model/wording.js';

const rate = (bytes: number): string => String(Number(bytes.toPrecision(3)));

function bottleneckText({ bottleneck, codedRate, carriedRate }: LinkFigures): string[] {
  if (bottleneck === null) return [];
  if (bottleneck === 'coder') {
    return [
      'No FIFO or link can help: on this data the coder is slower than the source. Take a faster clk, which lowers --source-rate, or a core whose rate does not follow the data.',
    ];
  }
  const [what, cure] =
    bottleneck === 'link' ? ['link', ''] : ['code bus', ' Take a wider --code-bytes.'];
  return [
    `No FIFO can help for long: the ${what} carries ${rate(carriedRate)} bytes a clock, and is slower than the mean coded rate, ${rate(codedRate)}.${cure}`,
  ];
}

function fifoText({ smallestFifo }: LinkFigures): string {
  return smallestFifo === null
    ? `even the largest FIFO, of ${grouped(FIFO_BYTES.most)} bytes, loses packets`
    : `the smallest FIFO that loses nothing is --fifo ${smallestFifo}`;
}

function linkText({ slowestLink, codedRate }: LinkFigures): string {
  if (slowestLink === null) return 'even the fastest link loses packets';
  if (slowestLink === 0) return 'any link will do, since the FIFO holds all of this data';
  const caveat = slowestLink < codedRate ? '; a longer recording needs the mean coded rate' : '';
  return `the slowest link that loses nothing is --link-rate ${slowestLink}${caveat}`;
}

export function outcomeText(
  figures: Pick<LinkFigures, 'fifoPeak' | 'fifoBytes' | 'packetsLost'>,
  ofAll = '',
): string {
  const { fifoPeak, fifoBytes, packetsLost } = figures;
  return `The FIFO's highest fill is ${grouped(fifoPeak)} of ${grouped(fifoBytes)} bytes, with ${counted(packetsLost, 'packet')}${ofAll} lost.`;
}

export function linkSentences(figures: LinkFigures): string[] {
  const { bottleneck, codedRate, packets } = figures;
  const outcome = outcomeText(figures, ` of ${grouped(packets)}`);
  if (bottleneck === 'coder') return [outcome, ...bottleneckText(figures)];
  return [
    outcome,
    ...(bottleneck
      ? bottleneckText(figures)
      : [`The mean coded rate is ${rate(codedRate)} bytes a clock.`]),
    `On this data and this link, ${fifoText(figures)}.`,
    `On this data and this FIFO, ${linkText(figures)}.`,
  ];
}
