// npm run bench [-- NAME... --peer COMMAND]    Every time is a ratio to a baseline measured in the same run.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { removeScratch } from '../support/files.ts';
import { audit } from './audit.ts';
import { convert } from './convert.ts';
import { frames, walk } from './editor.ts';
import { evaluate } from './evaluate.ts';
import { inference } from './inference.ts';
import { busy, scale } from './scale.ts';
import { segment } from './segment.ts';
import { video } from './video.ts';

const benchmarks = { convert, frames, walk, audit, eval: evaluate, video, inference, segment, busy, scale };

const { positionals: wanted, values } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: 'string' } },
});
const unknown = wanted.find((name) => !(name in benchmarks));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Use: ${Object.keys(benchmarks).join(', ')}.`);

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}`);
for (const [id, benchmark] of Object.entries(benchmarks)) {
  if (wanted.length > 0 && !wanted.includes(id)) continue;
  for (const { name, value, limit, unit, detail } of await benchmark(values)) {
    const isMet = value <= limit;
    if (!isMet) process.exitCode = 1;
    console.log(
      `${isMet ? 'met   ' : 'MISSED'} ${name}: ${Number(value.toPrecision(3))}${unit} (at most ${limit}${unit})${detail ? `; ${detail}` : ''}`,
    );
  }
  removeScratch();
}
