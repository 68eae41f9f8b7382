import { describe, test } from 'vitest';
import { lossesAreAsReported, survivesDamage } from '../../tests/support/format-laws.ts';
import { kindOfMedium, LAW_MEDIA } from '../../tests/support/law-media.ts';
import { formats } from './registry.ts';

const runs = Number(process.env.RUNS) || undefined;

for (const format of formats.filter(({ isWriteOnly }) => !isWriteOnly)) {
  for (const variant of format.variants)
    for (const medium of LAW_MEDIA.filter((each) =>
      (variant.media ?? ['image']).includes(kindOfMedium(each)),
    ))
      describe(`format:${format.id}:${variant.id}:${medium}`, () => {
        test('a round trip loses exactly what the report says', () =>
          lossesAreAsReported(format, variant, medium, runs));
        test('a damaged file never crashes its reader', () => survivesDamage(format, variant, medium, runs));
      });
}
