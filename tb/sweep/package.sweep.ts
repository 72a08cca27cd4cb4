import { describe } from 'vitest';
import { testInstall } from '../support/installed.js';

describe('installed from a git URL', () => testInstall('a git URL'));
