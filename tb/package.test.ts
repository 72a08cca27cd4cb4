import { describe } from 'vitest';
import { testInstall } from './support/installed.js';

describe('installed from npm pack', () => testInstall('npm pack'));
