import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tree } from '../../../tests/support/files.ts';
import { Task } from '../../jobs/task.ts';
import { readDataset } from '../reading/read-dataset.ts';

async function readIn(root: string, batchBytes: number) {
  const { dataset, notices, dispose } = await readDataset({ root }, new Task(), {
    from: 'coco',
    onDetected: (_, files) => void (files.batchBytes = batchBytes),
  });
  const all = {
    items: [...dataset.items()],
    labels: dataset.labels,
    said: notices.listed.map(({ message }) => message).sort(),
  };
  dispose();
  return all;
}

test('files too large for memory give what small ones give, whatever the order of their rows', () => {
  const row = fc.record({
    id: fc.nat(20),
    image_id: fc.nat(9),
    category_id: fc.nat(4),
    bbox: fc.constantFrom([1, 2, 3, 4], [5, 6, 7, 8], 'no box'),
  });
  const rows = fc.array(row, { minLength: 5, maxLength: 30 });
  const images = [5, 3, 1, 8, 2, 7, 4].map((id) => ({
    id,
    file_name: `${id % 6}.jpg`,
    width: 20,
    height: 20,
  }));
  const categories = [{ id: 1, name: 'cat', keypoints: ['nose'] }];
  return fc.assert(
    fc.asyncProperty(rows, rows, async (instances, posed) => {
      const annotations = posed.map((each) => ({ ...each, keypoints: [2, 3, 2] }));
      const root = await tree({
        'annotations/instances_val.json': { annotations: instances, images, categories },
        'annotations/person_keypoints_val.json': { images: images.toReversed(), annotations, categories },
      });
      const small = await readIn(root, 1 << 20);
      expect(small.items).toHaveLength(5);
      expect(await readIn(root, 2)).toEqual(small);
    }),
    { numRuns: 20 },
  );
});
