import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packRuns } from '../../../shared/geometry/runs.ts';
import { scanResults, unpackRow } from './scan-results.ts';

const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer().map((each) => each / 1000),
);
const runs = fc.array(fc.nat(5000), { minLength: 1, maxLength: 9 });
const row = fc.record({
  image_id: fc.nat(),
  category_id: fc.nat(),
  score: number,
  bbox: fc.tuple(number, number, number, number),
  runs,
});

test('the scanner reads what JSON.parse reads', () => {
  fc.assert(
    fc.property(fc.array(row), fc.nat(2), (rows, indent) => {
      const written = rows.map(({ runs: own, ...rest }) => ({
        ...rest,
        segmentation: { size: [1, own.reduce((a, b) => a + b)], counts: packRuns(own) },
      }));
      const bytes = Buffer.from(JSON.stringify(written, null, indent));
      const columns = scanResults(bytes)!;
      expect(columns.count).toBe(rows.length);
      JSON.parse(String(bytes)).forEach(({ image_id, score, bbox }: any, i: number) => {
        expect([columns.imageIds[i], columns.scores[i], ...columns.boxes.subarray(4 * i, 4 * i + 4)]).toEqual(
          [image_id, score, ...bbox],
        );
        expect([...unpackRow(bytes, columns, i)!]).toEqual(rows[i]!.runs);
      });
    }),
  );
});

test.each([
  '[{"image_id":"a","category_id":1,"score":1}]',
  '[{"image_id":1,"category_id":1}]',
  '[{"image_id":1,"category_id":1,"score":1,"bbox":[1,2,3]}]',
  '[{"image_id":1,"category_id":1,"score":NaN}]',
  '[{"image_id":1,"category_id":1,"score":1}',
  '[{"image_id":1,"category_id":1,"score":1}] []',
])('it leaves %s to the reader', (text) => {
  expect(scanResults(Buffer.from(text))).toBeUndefined();
});
