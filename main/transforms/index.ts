import { UserError } from '../../shared/errors.ts';
import type { Dataset } from '../../shared/model/dataset.ts';
import { checkedOptions } from '../../shared/model/options.ts';
import type { Step } from '../../shared/model/options.ts';
import { closest } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import { filter } from './filter.ts';
import { mapSubsets, reindex, remap, rename } from './names.ts';
import { pdfToPages } from './pdf-pages.ts';
import { cropToObjects, resize, tile } from './pictures.ts';
import { boxesToMasks, masksToPolygons, polygonsToMasks, shapesToBoxes } from './shapes.ts';
import { splitAtRandom, stratifiedSplit } from './splits.ts';
import type { Transform } from './transform.ts';
import { videoToFrames } from './video-frames.ts';

/** Plugins add theirs. */
// prettier-ignore
export const TRANSFORMS: Transform[] = [
  filter, splitAtRandom, stratifiedSplit, mapSubsets, remap, rename, reindex,
  boxesToMasks, polygonsToMasks, masksToPolygons, shapesToBoxes, resize, tile, cropToObjects,
  videoToFrames, pdfToPages,
];

export function transformNamed(name: string): Transform {
  const found = TRANSFORMS.find(({ id }) => id === name.replaceAll('-', '_') || id === name);
  if (found) return found;
  const ids = TRANSFORMS.map(({ id }) => id);
  const guess = closest(name, ids);
  throw new UserError(
    `There is no transform "${name}". ${guess ? `Did you mean ${guess}?` : `Use one of: ${ids.join(', ')}.`}`,
  );
}

export async function applySteps(dataset: Dataset, steps: readonly Step[], task: Task): Promise<Dataset> {
  let result = dataset;
  for (const step of steps) {
    const chosen = transformNamed(step.transform);
    result = await chosen.apply(result, checkedOptions(chosen.id, chosen.options, step.options), task);
  }
  return result;
}
