import { ratesOf, tallyOf } from '../../shared/metrics/detection/verdicts.ts';
import type { BreakdownRow, Thresholds } from '../../shared/model/evaluation.ts';
import { bucketQuery } from '../../shared/query/facets.ts';
import { FIELDS } from '../../shared/query/fields.ts';
import { parseField } from '../../shared/query/parse.ts';
import { aboutImages, formatQuery } from '../../shared/query/syntax.ts';
import { rangeTitle } from '../../shared/stats/bins.ts';
import { facetsOf } from '../project/browsing/facets.ts';
import { itemIds } from '../project/query/filters.ts';
import type { ScopedRun } from './scoped-run.ts';

/** Scores for each value of a field, such as a slice, a subset or a metadata key. */
export function breakdownOf(
  scoped: ScopedRun,
  text: string,
  { iou, confidence }: Thresholds,
  baseline?: ScopedRun,
): { rows: BreakdownRow[]; more: number } {
  const { project, run } = scoped;
  const field = parseField(text);
  const [{ buckets, more } = { buckets: [], more: 0 }] = facetsOf(
    project,
    { items: { all: false, included: scoped.ids } },
    [field],
    run.key.layerId,
  );
  const [asked, analysis] = [new Set(scoped.ids), run.analysisAt(iou)];
  const rows = buckets.flatMap((bucket): BreakdownRow[] => {
    const query = formatQuery(
      FIELDS[field.name].of === 'object'
        ? aboutImages(bucketQuery(field, bucket))
        : bucketQuery(field, bucket),
    );
    const ids = itemIds(project, { query }, run.key.layerId).filter((id) => asked.has(id));
    if (ids.length === 0) return [];
    const weightsIn = ({ run: each }: ScopedRun): Uint8Array =>
      each.scopeOf(ids) ?? new Uint8Array(ids.length).fill(1);
    const weights = weightsIn(scoped);
    const tally = { hits: 0, falseAlarms: 0, misses: 0 };
    for (const { matched } of run.items.filter((_, index) => weights[index])) {
      const own = tallyOf(matched, analysis.verdictsOn(matched), confidence);
      for (const outcome of ['hits', 'falseAlarms', 'misses'] as const) tally[outcome] += own[outcome];
    }
    const [ap, ap50] = run.evaluation.averagePrecision(weights);
    const baselineAp = baseline?.run.evaluation.averagePrecision(weightsIn(baseline))[0];
    return [
      {
        title: 'value' in bucket ? bucket.value : rangeTitle(bucket, FIELDS[field.name].isWhole),
        query,
        images: ids.length,
        ap,
        ap50,
        baselineAp,
        ...ratesOf(tally),
      },
    ];
  });
  return { rows, more };
}
