import { describeIntegerCore } from './checks.js';

describeIntegerCore({ code: 'R2-inf', valueBits: 20 });
describeIntegerCore({ code: 'R2,4-inf', lanes: 3, codeBytes: 8 });
describeIntegerCore({ code: 'R2,3,5', valueBits: 8, lanes: 4, codeBytes: 2 });
