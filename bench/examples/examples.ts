// Writes the files of examples/.
import type { DataLayout } from '../../model/fitted/frame/fitting.js';
import { type ExportOptions, planExport } from '../../model/output/export.js';
import { type OutputFormat, WRITERS } from '../../model/output/formats.js';
import { shapeOf } from '../../model/output/shape.js';
import { writeChunks } from '../../tools/files/files.js';
import { echoes, hitMap, scene, uartLog } from './made-up.js';

async function write(
  name: string,
  format: OutputFormat,
  data: Uint8Array,
  layout: DataLayout,
  options: ExportOptions = {},
): Promise<void> {
  const plan = planExport(data, await WRITERS[format](), shapeOf(layout), options);
  await writeChunks(`examples/${name}.${format}`, plan.chunks(0));
  console.log(`examples/${name}.${format} is ${plan.summary}`);
}

await write('hits', 'png', hitMap(1024, 1024), { width: 1024 });
await write('adc', 'wav', echoes(16_384), { samples: 's16le', channels: 2 }, { rate: 48_000 });
await write('camera', 'png', scene(320, 240), { samples: 'u8', width: 320 });
await write(
  'uart',
  'sr',
  uartLog(200_000, 1e6 / 115_200),
  { probes: 8 },
  { rate: 1e6, names: ['TX', 'BUSY'] },
);
