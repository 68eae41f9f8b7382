import fs from 'node:fs';
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { removeScratch, scratch } from './files.ts';

fc.configureGlobal({ seed: 20261220, numRuns: 100 });
process.env.PLUMBLINE_HOME = fs.realpathSync(scratch());
afterAll(removeScratch);
