// What a project stores, as the window sees it.
import type { Outline } from '../shapes/definition.ts';
import type { AnnotationContent, AnnotationKind, MediaKind, Size, SkeletonTemplate } from './dataset.ts';
import type { AnnotationPatch } from './edit.ts';
import type { SliceRecord } from './explore.ts';
import type { ItemFlag } from './filter.ts';
import type { JsonObject } from './json.ts';
import type { QuestionRecord } from './questions.ts';
import type { ImportReport, SavedExport } from './reports.ts';
import type { BatchRecord, Status, StatusCounts, Work } from './workflow.ts';

export const TRUTH_LAYER_ID = 1;

/** Stands for the first label, which the first edit creates in a project that has none. */
export const FIRST_LABEL_ID = 0;
export const FIRST_LABEL_NAME = 'object';

export type LayerKind = 'truth' | 'annotator' | 'prelabels' | 'predictions';

export interface LayerRecord {
  id: number;
  name: string;
  kind: LayerKind;
  annotations: number;
  /** Other layers were voted into it. */
  isMerged?: boolean;
}

export interface LabelRecord {
  id: number;
  name: string;
  color: string;
  /** Its class index in exports. Deleting a label leaves a gap. */
  index: number;
  hotkey?: string;
  parent?: string;
  /** Left out where it may be given to anything. */
  allowedKinds?: AnnotationKind[];
  skeleton?: SkeletonTemplate;
  /** Annotations with this label in the layer being worked in. */
  count: number;
}

export type MediaState = 'present' | 'missing' | 'unreadable';

export interface ItemRecord {
  id: number;
  key: string;
  externalId?: string;
  subset: string;
  kind: MediaKind;
  size?: Size;
  normalized: boolean;
  status: Status;
  isBenchmark: boolean;
  mediaState: MediaState;
  /** Part of the media's address. It changes when the file does. */
  mediaRef?: string;
}

export interface AnnotationRecord extends AnnotationContent {
  id: number;
  labelId: number | null;
  parentId?: number;
  locked?: boolean;
  /** A suggestion from a layer of pre-labels, which is not part of the item's own annotations. */
  isPrelabel?: boolean;
}

/** What became of each pre-label, by its id: a verdict, or changes that still await one. */
export type PrelabelReview = Record<string, 'accepted' | 'rejected' | Omit<AnnotationPatch, 'id'>>;

export interface ItemDetail extends ItemRecord {
  metadata?: JsonObject;
  /** Back to front. */
  annotations: AnnotationRecord[];
  work: Work;
  /** Empty for an item that was labelled without them. */
  prelabels: AnnotationRecord[];
  review?: PrelabelReview;
}

/** An item with just enough of its annotations to draw them on a thumbnail. */
export interface Tile extends ItemRecord {
  annotationCount: number;
  /** The start of a text. */
  excerpt?: string;
  marks: {
    labelId: number | null;
    kind: AnnotationKind;
    outline: Outline;
    isPrelabel?: boolean;
    /** Other objects on the image are what the query is about. */
    isMuted?: boolean;
  }[];
}

export interface ChangeRecord {
  id: number;
  title: string;
  /** Milliseconds since 1970. */
  time: number;
  undone: boolean;
}

/** An item among those that pass a filter. */
export interface Neighbourhood {
  index: number;
  total: number;
  before: Tile[];
  current: Tile;
  after: Tile[];
}

/** A step that was undone or redone. */
export interface Reversal {
  title: string;
  /** Set if it concerned a single item. */
  itemKey?: string;
}

export interface SourceRecord {
  id: number;
  name: string;
  format: string;
  /** Of its latest import. */
  report?: ImportReport;
  /** Label files that were changed from outside since, and the first few of them. */
  changedCount: number;
  changedFiles: string[];
}

/** Edits that were made during a long operation, and had no place in the project after it. */
export interface RefusedEdits {
  count: number;
  /** Of the first. */
  reason: string;
  keptIn: string;
}

export interface ProjectSummary {
  id: string;
  name: string;
  root: string;
  /** Set where the dataset's folder is read-only, and the project is kept elsewhere. */
  storedAt?: string;
  synthetic: boolean;
  items: number;
  kinds: MediaKind[];
  subsets: { name: string; count: number }[];
  flags: Record<ItemFlag, number>;
  /** The layer that the counts are for. */
  layerId: number;
  statuses: StatusCounts;
  batches: BatchRecord[];
  slices: SliceRecord[];
  labels: LabelRecord[];
  questions: QuestionRecord[];
  layers: LayerRecord[];
  sources: SourceRecord[];
  /** The newest last. */
  exports: SavedExport[];
  refusedEdits?: RefusedEdits;
  /** The titles of the steps that undo and redo would take. */
  undo?: string;
  redo?: string;
}
