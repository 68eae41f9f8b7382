import { describe, test } from 'vitest';
import { lossesAreAsReported, survivesDamage } from '../../tests/support/format-laws.ts';
import { formats } from './registry.ts';

const runs = Number(process.env.RUNS) || undefined;

for (const format of formats.filter(({ isWriteOnly }) => !isWriteOnly)) {
  describe.each(format.variants)(`format:${format.id}:$id`, (variant) => {
    test('a round trip loses exactly what the report says', () => lossesAreAsReported(format, variant, runs));
    test('a damaged file never crashes its reader', () => survivesDamage(format, variant, runs));
  });
}
