// What Explore shows besides the grid, and what it can do to a selection.
import type { Rect } from '../geometry/point.ts';
import type { Bucket } from '../query/facets.ts';
import type { Field, ValueType } from '../query/fields.ts';
import type { Outline } from '../shapes/definition.ts';
import type { AnnotationKind } from './dataset.ts';
import type { Json } from './json.ts';
import type { ItemRecord } from './records.ts';
import type { Notices } from './reports.ts';
import type { Status } from './workflow.ts';

/** One object, cut out of its image. A tag has no bounds, and stands for the whole picture. */
export interface Crop {
  id: number;
  item: ItemRecord;
  layerId: number;
  labelId: number | null;
  kind: AnnotationKind;
  score?: number;
  bounds?: Rect;
  outline: Outline;
}

export interface TableRow extends ItemRecord {
  /** In the order of the columns asked for. */
  cells: Json[];
}

/** A metadata key, an attribute or an answer that the project has. */
export interface KeyedField {
  field: Field;
  type: ValueType;
}

export interface Facet {
  /** Objects for a field of objects, and images otherwise. */
  buckets: (Bucket & { count: number })[];
  /** Rarer values that are not listed. */
  more: number;
}

export interface SliceRecord {
  id: number;
  name: string;
  /** Left out for a fixed list. */
  query?: string;
}

export type BulkAction =
  /** The objects that the query is about, or only those of them with the label `fromLabelId`. */
  | { type: 'relabel'; labelId: number; fromLabelId?: number }
  | { type: 'delete-objects' }
  | { type: 'tag' | 'untag'; labelId: number }
  | { type: 'subset'; subset: string }
  | { type: 'status'; status: Status }
  | { type: 'remove' };

export interface BulkResult {
  title: string;
  changed: number;
  /** Those that were left as they are, by the reason. */
  left: { reason: string; count: number }[];
}

export type KeyStatus = 'SUCCESS' | 'PARTIAL SUCCESS' | 'FAILURE';

export interface KeyReport<Result, Refused> {
  status: KeyStatus;
  results: Result[];
  errors: (Refused & { error: string })[];
}

export interface KeyAssignment {
  /** The item's present key. */
  item: string;
  globalKey?: string;
  /** Empty to take it away. */
  externalId?: string;
}

export interface FoundItem {
  id: number;
  globalKey: string;
  externalId?: string;
}

export interface MetadataReport {
  rows: number;
  /** The column by which rows found their items. */
  keyColumn: string;
  matched: number;
  columns: string[];
  status: KeyStatus;
  notices: Notices;
}
