import type { CodeTable } from '../../model/binomial/table.js';
import { UsageError } from '../../model/errors.js';
import type { Datapath } from '../binomial/datapath.js';
import type { Buses } from '../binomial/frame-shape.js';

export function serialDatapath(table: CodeTable, buses: Buses): Datapath {
  throw new UsageError(`there is no serial core for n = ${table.n}, ${buses.dataBytes} bytes yet`);
}
