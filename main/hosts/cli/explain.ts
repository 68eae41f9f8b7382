import fs from 'node:fs';
import { UserError } from '../../../shared/errors.ts';
import { heatOf, SALIENCY_SIDE } from '../../../shared/inference/rise.ts';
import { counted } from '../../../shared/text.ts';
import { decode } from '../../media/decoder/client.ts';
import { explain } from '../../models/explain.ts';
import { inputOf } from '../../models/models.ts';
import { itemDetail } from '../../project/browsing/browse.ts';
import { statOf } from '../../system/disk.ts';
import { inProject } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, say } from './terminal.ts';

export interface ExplainFlags extends ProjectFlags {
  model: string;
  out: string;
  label?: string;
  detection?: number;
  samples: number;
  seed: number;
  overwrite?: boolean;
}

export async function drawExplanation(root: string, key: string, flags: ExplainFlags): Promise<void> {
  const { model, out, label, detection, samples, seed } = flags;
  if (statOf(out) && !flags.overwrite)
    throw new UserError(`${out}: This file exists. Choose another, or add --overwrite.`);
  if (samples < 1) throw new UserError('An explanation needs at least one sample.');
  await inProject(root, {}, async ({ project, layerId, task }) => {
    const request = { model, itemId: itemDetail(project, key, layerId).id, samples, seed };
    const found =
      detection === undefined ? [] : (await explain(project, { ...request, samples: 0 }, task)).found;
    const chosen = label === undefined ? found[(detection ?? 0) - 1] : { label };
    if (detection !== undefined && !chosen)
      throw new UserError(`--detection is from 1 to ${found.length} on this image.`);
    const { target, values } = await explain(project, { ...request, target: chosen }, task);
    const { file, size } = inputOf(project, request.itemId);
    fs.writeFileSync(out, await decode('overlay', { file, size, heat: heatOf(values), side: SALIENCY_SIDE }));
    const at = values.indexOf(1);
    const middle = (cell: number, length: number): number =>
      Math.round(((cell + 0.5) * length) / SALIENCY_SIDE);
    const peak =
      at < 0
        ? null
        : {
            x: middle(at % SALIENCY_SIDE, size.width),
            y: middle(Math.floor(at / SALIENCY_SIDE), size.height),
          };
    if (flags.json) return printJson({ out, ...target, samples, seed, peak });
    const where = peak
      ? `It depends most on the area around ${peak.x}, ${peak.y}.`
      : 'No mask made a difference.';
    say(`Wrote ${out}: "${target.label}", from ${counted(samples, 'sample')}. ${where}`);
  });
}
