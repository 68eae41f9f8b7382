// The objects behind a number, each with its neighbours on both sides.
import {
  ERROR_TYPES,
  forEachEncounter,
  HIT,
  IGNORED,
  isMissedOutright,
  tallyOf,
} from '../../shared/metrics/detection/verdicts.ts';
import type { Case, CaseMark, CasePick, Thresholds } from '../../shared/model/evaluation.ts';
import { boundsOfAll } from '../../shared/shapes/index.ts';
import { annotationsWithIds } from '../project/records/annotations.ts';
import { itemById } from '../project/records/items.ts';
import { itemRecord, smallOutline } from '../project/browsing/tiles.ts';
import type { RunItem } from './live-run.ts';
import type { ScopedRun } from './scoped-run.ts';

/** A truth and a detection of an item, either of which may be -1. With neither, it is the whole image. */
interface Found {
  item: RunItem;
  truth: number;
  detection: number;
}

const MOST_MARKS = 150;
const KEYS_WALKED = 200;

export function mistakesOn(
  { run }: ScopedRun,
  { matched }: RunItem,
  { iou, confidence }: Thresholds,
): number {
  const { falseAlarms, misses } = tallyOf(matched, run.analysisAt(iou).verdictsOn(matched), confidence);
  return falseAlarms + misses;
}

/** Two runs are of the same images, so an item has the same place in each. */
export function findImages(
  scoped: ScopedRun,
  { labelId, against }: Extract<CasePick, { by: 'image' }>,
  thresholds: Thresholds,
  baseline?: ScopedRun,
): Found[] {
  const { run, scope } = scoped;
  const label = run.labelIds.indexOf(labelId ?? -1);
  const hasLabel = ({ matched: { truth, detections } }: RunItem): boolean =>
    truth.labels.includes(label) ||
    detections.labels.some(
      (each, d) => each === label && (detections.scores[d] as number) >= thresholds.confidence,
    );
  return run.items
    .flatMap((item, index) => {
      if (scope?.[index] === 0 || (labelId !== undefined && !hasLabel(item))) return [];
      const before = baseline ? mistakesOn(baseline, baseline.run.items[index] as RunItem, thresholds) : 0;
      const weight =
        (mistakesOn(scoped, item, thresholds) - before) * (against?.change === 'better' ? -1 : 1);
      return against && weight <= 0 ? [] : { item, truth: -1, detection: -1, weight };
    })
    .sort((a, b) => b.weight - a.weight);
}

function findObjects(
  { run, scope }: ScopedRun,
  pick: Exclude<CasePick, { by: 'image' }>,
  { iou, confidence }: Thresholds,
): Found[] {
  const analysis = run.analysisAt(iou);
  const found: Found[] = [];
  run.items.forEach((item, index) => {
    if (scope?.[index] === 0) return;
    const { matched } = item;
    const verdicts = analysis.verdictsOn(matched);
    const add = (truth: number, detection: number): unknown => found.push({ item, truth, detection });
    if (pick.by === 'error' && pick.error === 'missed')
      matched.truth.labels.forEach((_, t) => isMissedOutright(matched, verdicts, t) && add(t, -1));
    else if (pick.by === 'error')
      verdicts.kinds.forEach(
        (kind, d) => ERROR_TYPES[kind] === pick.error && add(verdicts.targets[d] as number, d),
      );
    else {
      forEachEncounter(matched, verdicts, confidence, iou, (t, d) => {
        const [truthId, predictedId] = [
          run.labelIds[matched.truth.labels[t] ?? -1] ?? null,
          run.labelIds[matched.detections.labels[d] ?? -1] ?? null,
        ];
        if (pick.by === 'cell')
          return truthId === pick.truthId && predictedId === pick.predictedId && add(t, d);
        const own = pick.outcome === 'misses' ? truthId : predictedId;
        return (
          own !== null &&
          own === (pick.labelId ?? own) &&
          (truthId === predictedId) === (pick.outcome === 'hits') &&
          add(t, d)
        );
      });
    }
  });
  // A sure mistake says most, about the model or about the label.
  const scoreOf = ({ item, detection }: Found): number => item.matched.detections.scores[detection] ?? -1;
  return found.sort((a, b) => scoreOf(b) - scoreOf(a));
}

export function caseOf(
  scoped: ScopedRun,
  { item, truth, detection }: Found,
  { iou, confidence }: Thresholds,
): Case {
  const { project, run } = scoped;
  const { detections, pairs } = item.matched;
  const { kinds, finders } = run.analysisAt(iou).verdictsOn(item.matched);
  const isSure = (d: number): boolean => (detections.scores[d] ?? -1) >= confidence;
  const verdicts = new Map<number, CaseMark['verdict']>();
  const [truthId, detectionId] = [item.truthIds[truth], item.detectionIds[detection]];
  item.truthIds.forEach((id, t) => verdicts.set(id, isSure(finders[t] as number) ? 'hit' : 'miss'));
  item.detectionIds.forEach(
    (id, d) =>
      (isSure(d) || d === detection) &&
      kinds[d] !== IGNORED &&
      verdicts.set(id, kinds[d] === HIT ? 'hit' : 'false-alarm'),
  );
  const own = annotationsWithIds(project, [truthId ?? [], detectionId ?? []].flat());
  const others = annotationsWithIds(
    project,
    [...verdicts.keys()].filter((id) => id !== truthId && id !== detectionId).slice(0, MOST_MARKS),
  );
  const focus = boundsOfAll(own);
  const record = itemRecord(project, item.id, run.key.layerId);
  const side = focus
    ? Math.max(focus.w, focus.h)
    : Math.max(record.size?.width ?? 1, record.size?.height ?? 1);
  const pair = pairs.truths.subarray(pairs.starts[detection], pairs.starts[detection + 1]).indexOf(truth);
  return {
    id: `${item.id} ${truthId} ${detectionId}`,
    item: record,
    truth: own.flatMap(({ id, labelId }) => (id === truthId ? { id, labelId } : []))[0],
    prediction: own.flatMap(({ id, labelId, score }) => (id === detectionId ? { labelId, score } : []))[0],
    overlap:
      detection < 0 || pair < 0 ? undefined : pairs.overlaps[(pairs.starts[detection] as number) + pair],
    mistakes: own.length === 0 ? mistakesOn(scoped, item, { iou, confidence }) : undefined,
    focus,
    marks: [...others, ...own].map((each) => ({
      outline: smallOutline(each, side),
      verdict: verdicts.get(each.id) ?? 'hit',
      isPrediction: each.layerId === run.key.runId,
      isMuted: own.length > 0 && !own.includes(each),
    })),
  };
}

export function pageOfCases(
  scoped: ScopedRun,
  pick: CasePick,
  thresholds: Thresholds,
  offset: number,
  limit: number,
  baseline?: ScopedRun,
): { total: number; cases: Case[]; walk: string[] } {
  const found =
    pick.by === 'image'
      ? findImages(scoped, pick, thresholds, baseline)
      : findObjects(scoped, pick, thresholds);
  const around = found.slice(Math.max(0, offset - KEYS_WALKED / 4), offset + KEYS_WALKED);
  return {
    total: found.length,
    cases: found.slice(offset, offset + limit).map((each) => caseOf(scoped, each, thresholds)),
    walk: [...new Set(around.map(({ item }) => item.id))].map((id) => itemById(scoped.project, id).key),
  };
}
