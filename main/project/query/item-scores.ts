// A run's scores for each item, as the field `metric.RUN/NAME`. They depend on the truth as it is now, so they
// are not stored. They are worked out when a query asks, and kept until the log says that an item was touched.
import { forAnalysis, labelNumbering, matchSample } from '../../../shared/metrics/detection/as-metric.ts';
import { capOf } from '../../../shared/metrics/detection/match.ts';
import type { IouType } from '../../../shared/metrics/detection/objects.ts';
import { ratesOf, tallyOf, verdictsOf } from '../../../shared/metrics/detection/verdicts.ts';
import { meanIou } from '../../../shared/metrics/labelbox/built-ins.ts';
import { isConfusion, rolledUp, valueNear } from '../../../shared/metrics/labelbox/uploaded.ts';
import type { UploadedMetric } from '../../../shared/metrics/labelbox/uploaded.ts';
import { COUNTED, isRun, uploadedColumn, USUAL_THRESHOLDS } from '../../../shared/model/evaluation.ts';
import { annotationsIn, labelledById } from '../records/annotations.ts';
import { lastLoggedRow, touchedSince } from '../history/history.ts';
import { findItem, sizeFrom } from '../records/items.ts';
import { allLayers } from '../records/layers.ts';
import { metricsIn, readMetricRow } from '../records/metric-rows.ts';
import type { MetricRow } from '../records/metric-rows.ts';
import type { Project } from '../project.ts';
import { coveredSubsets, iouTypesOf } from '../records/runs.ts';
import { sql } from '../sql.ts';
import type { Sql } from '../sql.ts';

const RATES = ['precision', 'recall', 'f1'] as const;
/** A map of confidences is one column, so one of them stands for it. */
const COLUMN_CONFIDENCE = 0.5;

type Scores = Map<string, number | null>;
type Group = 'counted' | 'mean_iou' | 'uploaded';

const pathOf = ({ name, feature, subclass }: UploadedMetric): string =>
  [uploadedColumn(name), feature, subclass].filter(Boolean).join('/');

function uploadedScores(project: Project, itemId: number, runId: number): Scores {
  return new Map(
    rolledUp(metricsIn(project, { itemId, layerId: runId })).flatMap((metric): [string, number | null][] => {
      const value = valueNear(metric.value, COLUMN_CONFIDENCE);
      if (typeof value === 'number') return [[pathOf(metric), value]];
      const rates = ratesOf({ hits: value[0], falseAlarms: value[1], misses: value[3] });
      return RATES.map((rate) => [`${pathOf(metric)}/${rate}`, rates[rate]]);
    }),
  );
}

function matchedScores(
  project: Project,
  itemId: number,
  { runId, layerId, group, type, subsets }: Source,
): Scores {
  const row = findItem(project, itemId);
  if (!row || !subsets.includes(row.subset)) return new Map();
  const { confidence, iou } = USUAL_THRESHOLDS;
  const truth = labelledById(annotationsIn(project, { itemId, layerId }));
  const predictions = labelledById(annotationsIn(project, { itemId, layerId: runId }, -1, confidence));
  if (group === 'mean_iou') return new Map([[group, meanIou({ truth, predictions })]]);
  const matched = matchSample(
    { size: sizeFrom(row.width, row.height), truth, predictions },
    labelNumbering().labelOf,
    { ...forAnalysis(type), byVoc: false },
  );
  const { falseAlarms, ...tally } = tallyOf(matched, verdictsOf(matched, iou, capOf(type)), confidence);
  return new Map(
    Object.entries({ ...tally, false_alarms: falseAlarms, ...ratesOf({ ...tally, falseAlarms }) }),
  );
}

interface Source {
  runId: number;
  layerId: number;
  group: Group;
  type: IouType;
  subsets: string[];
}

const KEPT = 12;
const kept = new Map<string, { loggedRow: number; scores: Map<number, Scores> }>();
const answering = new WeakSet<Project>();

function refresh(project: Project, source: Source): string {
  const name = JSON.stringify([project.root, source]);
  const [old, loggedRow] = [kept.get(name), lastLoggedRow(project)];
  const isKept = old !== undefined && old.loggedRow <= loggedRow;
  const scores = isKept ? old.scores : new Map<number, Scores>();
  for (const id of isKept
    ? touchedSince(project, old.loggedRow).itemIds
    : project.column('SELECT id FROM items'))
    scores.set(
      id,
      source.group === 'uploaded'
        ? uploadedScores(project, id, source.runId)
        : matchedScores(project, id, source),
    );
  kept.delete(name);
  kept.set(name, { loggedRow, scores });
  for (const oldest of [...kept.keys()].slice(0, -KEPT)) kept.delete(oldest);
  return name;
}

/** A key that names no run is about the newest. */
export function scoreColumn(project: Project, layerId: number, key: string): Sql {
  const runs = allLayers(project).filter(isRun);
  const named = runs
    .filter(({ name }) => key.startsWith(`${name}/`))
    .sort((a, b) => b.name.length - a.name.length)[0];
  const [run, score] = named ? [named, key.slice(named.name.length + 1)] : [runs.at(-1), key];
  if (!run) return sql`NULL`;
  const group = COUNTED.includes(score) ? 'counted' : score === 'mean_iou' ? score : 'uploaded';
  const type = iouTypesOf(project, run.id, layerId)[0] ?? 'bbox';
  const name = refresh(project, {
    runId: run.id,
    layerId,
    group,
    type,
    subsets: coveredSubsets(project, run.id),
  });
  if (!answering.has(project))
    project.db.function(
      'item_score',
      (source: string, id: number, which: string) => kept.get(source)?.scores.get(id)?.get(which) ?? null,
    );
  answering.add(project);
  return sql`item_score(${name}, items.id, ${score})`;
}

/** The keys that the field has in this project, without those of features and subclasses. */
export const scoreKeys = (project: Project): string[] =>
  allLayers(project)
    .filter(isRun)
    .reverse()
    .flatMap((run) => {
      const uploaded = project
        .all<MetricRow>('SELECT * FROM item_metrics WHERE layer_id = ? GROUP BY name', run.id)
        .map(readMetricRow)
        .flatMap(({ name, value }) =>
          isConfusion(value) ? RATES.map((rate) => `${uploadedColumn(name)}/${rate}`) : uploadedColumn(name),
        );
      return [...new Set([...COUNTED, 'mean_iou', ...uploaded])].map((score) => `${run.name}/${score}`);
    });
