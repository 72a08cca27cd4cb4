import { describeMappedCore } from './mapped-checks.js';

describeMappedCore({ code: 'D2', valueBits: 64, delta: true }, { yosys: false });
describeMappedCore(
  { code: 'R2-inf', valueBits: 12, delta: true, signed: true, lanes: 3 },
  { yosys: false },
);
