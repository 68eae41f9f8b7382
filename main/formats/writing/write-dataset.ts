import { UserError } from '../../../shared/errors.ts';
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Dataset, Item, SourceId } from '../../../shared/model/dataset.ts';
import { checkedOptions } from '../../../shared/model/options.ts';
import type { ExportPlan, ExportSettings } from '../../../shared/model/reports.ts';
import type { Task } from '../../jobs/task.ts';
import type { Format, Variant, WriteContext } from '../format.ts';
import { writableFormat } from '../registry.ts';
import { Assessment } from './assessment.ts';
import { fitAnnotations, unfitReason, withHeldValues } from './fit.ts';
import { MediaOutput } from './media-output.ts';
import { Namer } from './names.ts';
import { Sink } from './sink.ts';

export type Target = Pick<ExportSettings, 'format' | 'variant' | 'saveMedia' | 'options'>;

export interface PlannedExport {
  plan: ExportPlan;
  /** As the writer gets it. */
  dataset: Dataset;
  write(folder: string, media?: MediaOutput): Promise<void>;
}

/** The variants to weigh, the one that wins a tie first. */
export function candidateVariants(target: Target, origin?: Dataset['origin']): Variant[] {
  const { id, variants } = writableFormat(target.format);
  if (target.variant === undefined) {
    const isSource = (variant: Variant): number =>
      Number(origin?.format === id && origin.variant === variant.id);
    return variants.toSorted((a, b) => isSource(b) - isSource(a));
  }
  const chosen = variants.filter((variant) => variant.id === target.variant);
  if (chosen.length > 0) return chosen;
  const known = variants.map((variant) => variant.id).join(', ');
  throw new UserError(`The format ${id} has no variant "${target.variant}". Use one of: ${known}.`);
}

function fitDataset(dataset: Dataset, { variant, subsets }: Assessment, saveMedia: boolean): Dataset {
  const makeNamer = (): Namer => {
    const namer = new Namer(variant);
    for (const subset of subsets) namer.subset(subset);
    return namer;
  };
  const names = makeNamer();
  const renamed = names.labels(dataset.labels.map(({ name }) => name));
  const rename = (name: string): string => renamed.get(name) ?? name;
  return {
    origin: dataset.origin,
    questions: dataset.questions?.map((each) => ({ ...each, label: each.label && rename(each.label) })),
    labels: dataset.labels.map((label) => ({ ...label, name: rename(label.name) })),
    subsets: subsets.length > 0 ? subsets.map((subset) => names.subset(subset)) : [DEFAULT_SUBSET],
    *items(): Generator<Item> {
      const namer = makeNamer();
      for (const given of dataset.items()) {
        if (unfitReason(given, variant)) continue;
        const item = (variant.limits ?? []).reduce<Item | undefined>(
          (left, limit) => left && limit.apply(left, { dataset, saveMedia }).item,
          { ...given, annotations: fitAnnotations(given, variant) },
        );
        if (!item) continue;
        let { annotations } = item;
        if (renamed.size > 0)
          annotations = annotations.map((a) => ({ ...a, label: a.label && rename(a.label) }));
        yield { ...item, name: namer.item(item), subset: namer.subset(item.subset), annotations };
      }
    },
  };
}

async function writeItems(
  format: Format,
  variant: Variant,
  context: WriteContext,
  media: MediaOutput,
  task: Task,
): Promise<void> {
  const writer = (await format.load()).write?.(context);
  if (!writer) throw new Error(`${format.id} declares variants but has no writer`);
  for (const item of context.dataset.items()) {
    const adding = writer.add(withHeldValues(item, variant));
    if (adding) await adding;
    if (media.isBusy) await media.wait();
    if (task.advance()) await task.breathe();
  }
  await writer.finish?.();
  context.sink.flush();
  await media.wait(true);
}

const higher = (highest: number, id: SourceId | undefined): number =>
  Number.isSafeInteger(Number(id)) ? Math.max(highest, Number(id)) : highest;

/** A special variant is in the running only while it takes each item and annotation as the kind that it is. */
async function holdingEveryKind(dataset: Dataset, special: Assessment[], task: Task): Promise<Assessment[]> {
  let left = special;
  for (const item of left.length > 0 ? dataset.items() : []) {
    for (const assessment of left) assessment.add(item, true);
    left = left.filter(({ changesKinds }) => !changesKinds);
    if (left.length === 0) break;
    if (task.advance()) await task.breathe();
  }
  return left;
}

/** Goes through the dataset to say what would be lost. Nothing is written until `write` is called. */
export async function planExport(dataset: Dataset, target: Target, task: Task): Promise<PlannedExport> {
  const format = writableFormat(target.format);
  const options = checkedOptions(format.id, format.options ?? [], target.options);
  const all = candidateVariants(target, dataset.origin).map(
    (variant) => new Assessment(dataset, variant, target.saveMedia),
  );
  const usual = all.filter(({ variant }, place) => place === 0 || !variant.isSpecial);
  const highestIds = { item: 0, annotation: 0 };
  let mostKeypoints = 0;
  task.begin('Checking what fits');
  for (const item of dataset.items()) {
    for (const assessment of usual) assessment.add(item);
    highestIds.item = higher(highestIds.item, item.sourceId);
    for (const { sourceId, shape } of item.annotations) {
      highestIds.annotation = higher(highestIds.annotation, sourceId);
      if (shape?.kind === 'skeleton') mostKeypoints = Math.max(mostKeypoints, shape.visibility.length);
    }
    if (task.advance()) await task.breathe();
  }
  const special = all[0]?.damage === 0 ? [] : all.filter((each) => !usual.includes(each));
  const weighed = [...usual, ...(await holdingEveryKind(dataset, special, task))];
  const best = all.filter((each) => weighed.includes(each)).reduce((a, b) => (b.damage < a.damage ? b : a));
  const plan = best.result(format.id);
  const fitted = fitDataset(dataset, best, target.saveMedia);
  return {
    plan,
    dataset: fitted,
    write(folder, media = new MediaOutput()) {
      task.begin(`Writing ${format.title}`, plan.items);
      const sink = new Sink(folder, target.saveMedia ? media : undefined);
      return writeItems(
        format,
        best.variant,
        { dataset: fitted, variant: plan.variant, sink, options, highestIds, mostKeypoints },
        media,
        task,
      );
    },
  };
}
