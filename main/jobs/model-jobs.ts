import { UserError } from '../../shared/errors.ts';
import { explain } from '../models/explain.ts';
import { addModel, inputOf, inspectModel, keptModel, modelNamed } from '../models/models.ts';
import { runModel } from '../models/run-model.ts';
import { findSimilar } from '../models/similar.ts';
import { reads, writes } from './project-job.ts';

export const modelJobs = {
  inspectModel: reads<'models.inspect'>((_, settings) => inspectModel(settings)),
  addModel: writes<'models.add'>((project, { name, file, launcher, options }) =>
    addModel(project, { name, file, launcher, options }),
  ),
  runModel: writes<'models.run'>(runModel),
  explain: reads<'models.explain'>(explain),
  similar: reads<'models.similar'>(findSimilar),
  prepareOutline: reads<'assist.prepare'>(async (project, { model, itemId }) => {
    // It is not waited for, so that a click on the present image does not queue behind the next one's embedding.
    (await keptModel(modelNamed(project, model))).prepare?.(inputOf(project, itemId)).catch(() => {});
  }),
  outline: reads<'assist.outline'>(async (project, { model, itemId, points, box }) => {
    const mask = await (
      await keptModel(modelNamed(project, model))
    ).outline?.(inputOf(project, itemId), { points, box });
    if (mask) return mask;
    throw new UserError(`"${model}" does not segment by clicks.`);
  }),
};
