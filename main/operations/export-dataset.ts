import { UserError } from '../../shared/errors.ts';
import type { Dataset, MediaKind } from '../../shared/model/dataset.ts';
import { mapItems } from '../../shared/model/dataset.ts';
import type { Step } from '../../shared/model/options.ts';
import type { ExportPlan, ExportSettings } from '../../shared/model/reports.ts';
import { MediaOutput } from '../formats/writing/media-output.ts';
import { checkDestination, writeChanges, writeWhole } from '../formats/writing/output.ts';
import type { Destination, Origins } from '../formats/writing/output.ts';
import { candidateVariants, planExport } from '../formats/writing/write-dataset.ts';
import type { Task } from '../jobs/task.ts';
import { statOf } from '../system/disk.ts';
import { randomSplit } from '../transforms/random-split.ts';
import { remapLabels, requireLabels } from '../transforms/remap-labels.ts';
import type { OpenInput } from './open-input.ts';

export interface ExportOptions extends ExportSettings {
  /** Without one, the export is only planned. */
  destination?: Destination;
  /** Sees what would be lost before anything is written, and says whether to go on. */
  approve?(plan: ExportPlan): boolean;
}

/** The dataset, and the places that an export must not replace. */
export type Exported = Pick<OpenInput, 'dataset' | 'withLayers' | 'folders' | 'mediaFolders' | 'files'>;

const EXTENSIONS: Partial<Record<string, string>> = { jpeg: '.jpg', png: '.png' };

function prepared(
  dataset: Dataset,
  { labelMap = {}, split, seed, media = 'copy', saveMedia }: ExportSettings,
): Dataset {
  requireLabels(dataset, labelMap);
  const remapped = remapLabels(dataset, labelMap);
  const whole = split ? randomSplit(remapped, split, seed) : remapped;
  const extension = saveMedia ? EXTENSIONS[media] : undefined;
  if (!extension) return whole;
  return mapItems(whole, (item) =>
    item.kind === 'image' && item.file !== undefined && !item.unreadable
      ? { ...item, extension, derived: item.derived ?? {} }
      : item,
  );
}

const TO_PICTURES = { video: 'video_to_frames', pdf: 'pdf_to_pages' } as const;

/** A format that holds only images gets a video's frames and a PDF's pages. */
function stepsToPictures(kinds: readonly MediaKind[], target: ExportSettings): Step[] {
  const held = candidateVariants(target).flatMap(({ media = [] }) => media);
  return (['video', 'pdf'] as const)
    .filter((kind) => kinds.includes(kind) && !held.includes(kind))
    .flatMap((kind) =>
      target.steps?.some(({ transform }) => transform.replaceAll('-', '_') === TO_PICTURES[kind])
        ? []
        : { transform: TO_PICTURES[kind] },
    );
}

export async function exportDataset(
  input: Exported,
  { destination, approve, ...target }: ExportOptions,
  task: Task,
): Promise<{ plan: ExportPlan; written: boolean }> {
  const { folders, files } = input;
  const holdsLayers = candidateVariants(target).every(({ features }) => features.includes('layers'));
  const dataset = (holdsLayers && !target.steps?.length && input.withLayers?.()) || input.dataset;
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
  const away = input.mediaFolders?.find((folder) => !statOf(folder));
  if (away !== undefined && destination?.updates && target.saveMedia)
    throw new UserError(
      `${away} is not there, so its images would be removed from the export. Connect its drive, or remove that source.`,
    );
  const kinds = dataset.kinds ?? [...new Set(Array.from(dataset.items(), ({ kind }) => kind))];
  const wanted = [...stepsToPictures(kinds, target), ...(target.steps ?? [])];
  const ready = kinds.includes('video')
    ? await (await import('../transforms/video/for-export.ts')).videosForExport(dataset, wanted, target, task)
    : { dataset, steps: wanted, losses: [], notes: [] };
  const { plan, write } = await planExport(
    prepared(
      ready.steps.length > 0
        ? await (await import('../transforms/index.ts')).applySteps(ready.dataset, ready.steps, task)
        : ready.dataset,
      target,
    ),
    target,
    task,
  );
  plan.losses.unshift(...ready.losses);
  plan.notes.unshift(...ready.notes);
  const written = (approve?.(plan) ?? true) && destination !== undefined;
  if (!written) return { plan, written };
  const media = new MediaOutput(target.media === 'link', destination.updates ? destination.out : undefined);
  if (destination.updates)
    plan.changedFiles = await writeChanges(destination.out, task, (folder) =>
      write(folder, media).then(() => media.manifest),
    );
  else await writeWhole(destination, origins, task, (folder) => write(folder, media));
  return { plan, written };
}
