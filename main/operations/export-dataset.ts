import { UserError } from '../../shared/errors.ts';
import type { ExportPlan } from '../../shared/model/reports.ts';
import { checkDestination, writeWhole } from '../formats/writing/output.ts';
import type { Destination, Origins } from '../formats/writing/output.ts';
import { planExport } from '../formats/writing/write-dataset.ts';
import type { Target } from '../formats/writing/write-dataset.ts';
import type { Task } from '../jobs/task.ts';
import type { OpenInput } from './open-input.ts';

export interface ExportOptions extends Target {
  /** Without one, the export is only planned. */
  destination?: Destination;
  /** Sees what would be lost before anything is written, and says whether to go on. */
  approve?(plan: ExportPlan): boolean;
}

export async function exportDataset(
  { dataset, folders, files }: OpenInput,
  { destination, approve, ...target }: ExportOptions,
  task: Task,
): Promise<{ plan: ExportPlan; written: boolean }> {
  if (dataset.origin?.variant === 'results') {
    const remedy = 'Import it into the project of its dataset with --as predictions, and export that layer.';
    throw new UserError(`${files[0]}: This is a list of results, which names no images. ${remedy}`);
  }
  const origins: Origins = {
    folders,
    holds: (function* () {
      yield* files;
      for (const { file } of dataset.items()) if (file !== undefined) yield file;
    })(),
  };
  if (destination) checkDestination(destination, origins);
  const { plan, write } = await planExport(dataset, target, task);
  const written = (approve?.(plan) ?? true) && destination !== undefined;
  if (written) await writeWhole(destination, origins, task, write);
  return { plan, written };
}
