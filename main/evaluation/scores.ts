// What the Evaluate view shows of one run.
import type { Diagnosis } from '../../shared/metrics/detection/analysis.ts';
import { meanOfClasses } from '../../shared/metrics/detection/evaluation.ts';
import type { Tally } from '../../shared/metrics/detection/verdicts.ts';
import type { RunAnalysis, RunScores, Thresholds } from '../../shared/model/evaluation.ts';
import { coveredSubsets, iouTypesOf } from '../project/records/runs.ts';
import type { LiveRun } from './live-run.ts';
import type { ScopedRun } from './scoped-run.ts';

export function scoresOf({ project, run, ids, scope, filter }: ScopedRun): RunScores {
  const { evaluation, labelIds, key } = run;
  const { stats, perClass, perClassAt50 } = evaluation.coco(scope);
  const voc = key.type === 'bbox' ? evaluation.voc(scope) : undefined;
  return {
    type: key.type,
    types: iouTypesOf(project, key.runId, key.layerId),
    images: ids.length,
    subsets: coveredSubsets(project, key.runId),
    query: filter.query,
    stats,
    voc: voc && { allPoints: meanOfClasses(voc.allPoints), elevenPoints: meanOfClasses(voc.elevenPoints) },
    classes: labelIds.map((labelId, label) => ({
      labelId,
      ap: perClass[label] ?? null,
      ap50: perClassAt50[label] ?? null,
    })),
  };
}

/** The confidence slider changes none of this, so the last one is kept. */
const diagnoses = new WeakMap<LiveRun, { of: string; diagnosis: Diagnosis }>();

function diagnosisOf({ run, scope }: ScopedRun, iou: number): Diagnosis {
  const of = `${run.version} ${iou} ${scope?.join('')}`;
  if (diagnoses.get(run)?.of !== of)
    diagnoses.set(run, { of, diagnosis: run.analysisAt(iou).diagnose(scope) });
  return diagnoses.get(run)?.diagnosis as Diagnosis;
}

export function analysisOf(
  scoped: ScopedRun,
  { iou, confidence }: Thresholds,
  labelId?: number,
): RunAnalysis {
  const { run, scope } = scoped;
  const { ap, classes, overall, errors } = diagnosisOf(scoped, iou);
  const cells = run.analysisAt(iou).confusion(confidence, scope);
  const tallies = run.labelIds.map((): Tally => ({ hits: 0, falseAlarms: 0, misses: 0 }));
  const total: Tally = { hits: 0, falseAlarms: 0, misses: 0 };
  const add = (label: number, outcome: keyof Tally, count: number): void => {
    for (const tally of label < 0 ? [] : [tallies[label] as Tally, total]) tally[outcome] += count;
  };
  for (const { truth, predicted, count } of cells) {
    add(predicted, truth === predicted ? 'hits' : 'falseAlarms', count);
    if (truth !== predicted) add(truth, 'misses', count);
  }
  const idOf = (label: number): number | null => run.labelIds[label] ?? null;
  return {
    ap,
    total,
    classes: run.labelIds.map((id, label) => ({
      labelId: id,
      ...(tallies[label] as Tally),
      best: classes[label]?.best,
    })),
    curves: { overall, chosen: classes[run.labelIds.indexOf(labelId ?? -1)] },
    errors,
    confusion: cells.map(({ truth, predicted, count }) => ({
      truthId: idOf(truth),
      predictedId: idOf(predicted),
      count,
    })),
  };
}
