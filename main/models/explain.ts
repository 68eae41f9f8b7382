import { UserError } from '../../shared/errors.ts';
import { Saliency, scoreFor } from '../../shared/inference/rise.ts';
import type { RandomMask, Target } from '../../shared/inference/rise.ts';
import type { Explanation } from '../../shared/model/models.ts';
import { boundsOf } from '../../shared/shapes/index.ts';
import { listSome } from '../../shared/text.ts';
import type { Task } from '../jobs/task.ts';
import type { Project } from '../project/project.ts';
import { statOf } from '../system/disk.ts';
import type { ModelInput } from './launcher.ts';
import { inputOf, keptModel, modelNamed, severalAtOnce, versionOf } from './models.ts';

export interface ExplainRequest {
  model: string;
  itemId: number;
  /** By default the surest prediction. */
  target?: Target;
  samples: number;
  seed: number;
}

const MOST_FOUND = 20;
const LEAST_FOUND = 0.01;

/** The picture is decoded once for each size that the model asks for. */
function masked(input: ModelInput, mask: RandomMask, decoded: Map<string, Promise<Uint8Array>>): ModelInput {
  const { width, height } = input.size;
  return {
    ...input,
    async pixels(size = input.size, area = { x: 0, y: 0, w: width, h: height }) {
      const name = JSON.stringify([size, area]);
      if (!decoded.has(name)) decoded.set(name, input.pixels(size, area));
      const pixels = new Uint8Array((await decoded.get(name)) ?? []);
      const shown = mask(size, {
        x: area.x / width,
        y: area.y / height,
        w: area.w / width,
        h: area.h / height,
      });
      for (let at = 0; at < pixels.length; at++) (pixels[at] as number) *= shown[(at / 3) | 0] as number;
      return pixels;
    },
  };
}

let last: { of: string; found: Explanation['found']; saliency: Saliency } | undefined;

/** Asking again for more samples goes on from those that there are, which is how the window shows it grow. */
export async function explain(project: Project, request: ExplainRequest, task: Task): Promise<Explanation> {
  const record = modelNamed(project, request.model);
  const [model, input] = [await keptModel(record), { ...inputOf(project, request.itemId), isThorough: true }];
  const picture = [input.file, statOf(input.file)?.mtimeMs];
  const of = JSON.stringify([versionOf(record), picture, request.target, request.seed]);
  const earlier = last?.of === of && last.saliency.samples <= request.samples ? last : undefined;
  last = undefined;
  const all =
    earlier?.found ??
    (await model.predict(input))
      .flatMap(({ label, score, shape }) =>
        label === undefined || score === undefined || shape?.kind === 'skeleton'
          ? []
          : { label, score, box: shape && boundsOf(shape) },
      )
      .sort((a, b) => b.score - a.score);
  const target = request.target ?? all[0];
  if (!target)
    throw new UserError(
      `"${record.name}" finds nothing with a score in ${input.key}, so there is nothing to explain.`,
    );
  const [saliency, decoded] = [
    earlier?.saliency ?? new Saliency(request.seed),
    new Map<string, Promise<Uint8Array>>(),
  ];
  const masks = Array.from({ length: request.samples - saliency.samples }, () => saliency.nextMask());
  const scores = new Map<RandomMask, number>();
  task.begin('Explaining', masks.length);
  await severalAtOnce(masks, model.atOnce, async (mask) => {
    scores.set(mask, scoreFor(target, await model.predict(masked(input, mask, decoded))));
    if (decoded.size === 0)
      throw new UserError(
        `The launcher "${record.launcher}" reads the file itself, so parts of the picture cannot be hidden from it.`,
      );
    if (task.advance()) await task.breathe();
  });
  // In their own order, so that a seed gives the same sums.
  for (const mask of masks) saliency.add(mask, scores.get(mask) ?? 0);
  const { values, samples } = saliency;
  const labels = [...new Set(all.map(({ label }) => label))];
  if (!labels.includes(target.label) && !values.some(Boolean))
    throw new UserError(
      `"${record.name}" never finds "${target.label}" in ${input.key}. It finds: ${listSome(labels) || 'nothing'}.`,
    );
  last = { of, found: all, saliency };
  const found = all.filter(({ score }, place) => place === 0 || score > LEAST_FOUND).slice(0, MOST_FOUND);
  return { found, target: { label: target.label, box: target.box }, samples, values };
}
