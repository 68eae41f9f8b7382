// What the window is told about model runs.
import type { Rect } from '../geometry/point.ts';
import type { MetricSpec } from '../metrics/catalogue.ts';
import type { ClassCurves, Diagnosis } from '../metrics/detection/analysis.ts';
import type { IouType } from '../metrics/detection/objects.ts';
import type { ErrorType, Tally } from '../metrics/detection/verdicts.ts';
import type { Outline } from '../shapes/definition.ts';
import type { KeyStatus } from './explore.ts';
import type { ItemRecord, LayerKind } from './records.ts';
import type { Notices } from './reports.ts';

export const isRun = ({ kind }: { kind: LayerKind }): boolean =>
  kind === 'predictions' || kind === 'prelabels';

export interface Thresholds {
  confidence: number;
  iou: number;
}

/** Where the sliders start, and what the columns in Explore go by. */
export const USUAL_THRESHOLDS: Thresholds = { confidence: 0.25, iou: 0.5 };

/** The scores that every image has as columns, besides `mean_iou`. */
export const COUNTED = ['f1', 'precision', 'recall', 'hits', 'false_alarms', 'misses'];
export const uploadedColumn = (name: string): string =>
  [...COUNTED, 'mean_iou'].includes(name) ? `uploaded_${name}` : name;

export const PROTOCOLS: Record<IouType, string> = {
  bbox: 'COCO, boxes',
  segm: 'COCO, masks',
  keypoints: 'COCO, keypoints',
  tags: 'COCO’s 101-point AP, on tags',
};

export interface RunScores {
  type: IouType;
  /** Those that both sides have the shapes for. */
  types: IouType[];
  images: number;
  /** In which the run has predictions. Only these are scored. */
  subsets: string[];
  /** Selects the images that were scored. */
  query?: string;
  stats: number[];
  voc?: { allPoints: number; elevenPoints: number };
  classes: { labelId: number; ap: number | null; ap50: number | null }[];
}

export interface RunAnalysis extends Pick<Diagnosis, 'ap' | 'errors'> {
  total: Tally;
  classes: (Tally & Pick<ClassCurves, 'best'> & { labelId: number })[];
  curves: { overall: ClassCurves; chosen?: ClassCurves };
  /** Null is the background. */
  confusion: { truthId: number | null; predictedId: number | null; count: number }[];
}

export type CasePick =
  | { by: 'cell'; truthId: number | null; predictedId: number | null }
  | { by: 'outcome'; outcome: keyof Tally; labelId?: number }
  | { by: 'error'; error: ErrorType }
  /** Those with a label on either side, or those that changed since another run. */
  | { by: 'image'; labelId?: number; against?: { baselineId: number; change: 'better' | 'worse' } };

export interface CaseMark {
  outline: Outline;
  verdict: 'hit' | 'false-alarm' | 'miss';
  isPrediction: boolean;
  isMuted: boolean;
}

/** A truth, a prediction or the two together, or else a whole image. */
export interface Case {
  id: string;
  item: ItemRecord;
  truth?: { id: number; labelId: number | null };
  prediction?: { labelId: number | null; score?: number };
  overlap?: number;
  /** For a whole image: its false alarms and misses. */
  mistakes?: number;
  focus?: Rect;
  marks: CaseMark[];
}

export interface BreakdownRow {
  title: string;
  query: string;
  images: number;
  /** -1 where there is nothing to find. */
  ap: number;
  ap50: number;
  baselineAp?: number;
  precision: number | null;
  recall: number | null;
  f1: number | null;
}

export interface Comparison {
  images: number;
  ap: number;
  baselineAp: number;
  classes: { labelId: number; ap: number; baselineAp: number }[];
  /** Images with fewer, and with more, false alarms and misses than the baseline has. */
  better: number;
  worse: number;
  worst: { now: Case; before: Case }[];
}

export interface MetricResult {
  metric: string;
  value: number;
  protocol: string;
  /** Why the value says nothing. */
  remark?: string;
}

/** Each metric must reach its threshold, if it has one, and the baseline's value, if there is one. */
export interface ScenarioTest {
  name: string;
  /** By default all images. */
  sliceId?: number;
  baselineId?: number;
  metrics: (MetricSpec & { threshold?: number })[];
}

export interface ScenarioOutcome {
  name: string;
  runId: number;
  query?: string;
  images: number;
  /** Images of the slice in subsets where the run, or its baseline, has no predictions. */
  unscored: number;
  passed: boolean;
  results: (MetricResult & { threshold?: number; baseline?: number; passed: boolean })[];
  /** Why it could not be run. */
  problem?: string;
}

export interface UploadReport {
  status: KeyStatus;
  metrics: number;
  notices: Notices;
}
