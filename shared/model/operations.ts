// What the window is told about transforms, differences, merges and snapshots.
import type { ChangeType } from '../consensus/difference.ts';
import type { ConflictType } from '../consensus/merge-item.ts';
import type { Rect } from '../geometry/point.ts';
import type { Outline } from '../shapes/definition.ts';
import type { Size } from './dataset.ts';
import type { ItemRecord } from './records.ts';

export interface DiffSummary {
  items: { added: number; removed: number; changed: number; same: number };
  annotations: Record<ChangeType | 'same', number>;
  /** Null is no annotation at all. */
  confusion: { before: string | null; after: string | null; count: number }[];
  labels: { added: string[]; removed: string[] };
  subsets: { name: string; before: number; after: number }[];
}

export interface DiffMark {
  outline: Outline;
  label?: string;
  type?: ChangeType;
}

export interface ShownDifference {
  key: string;
  /** If the project has it. */
  item?: ItemRecord;
  size?: Size;
  summary: string;
  before?: DiffMark[];
  after?: DiffMark[];
}

export interface DiffPage extends DiffSummary {
  /** Of the items that the pick is about. */
  total: number;
  shown: ShownDifference[];
}

/** A layer as it is or was, or a dataset elsewhere. */
export interface DiffSide {
  layerId?: number;
  snapshot?: string;
  path?: string;
}

export type DiffPick = { type: ChangeType } | { before: string | null; after: string | null };

export interface Snapshot {
  name: string;
  time: number;
  parent?: string;
  /** The project's state goes back to this one. */
  isHead: boolean;
}

export interface ProjectStatus {
  head?: string;
  isClean: boolean;
  /** Since the head, for each kind of thing that changed. */
  changes: { what: string; added: number; removed: number; changed: number }[];
}

export interface ShownConflict {
  id: string;
  item: ItemRecord;
  reasons: { type: ConflictType; message: string }[];
  focus?: Rect;
  /** What each annotator has there, which may be nothing. The last is the merge's own, without a layer. */
  versions: { layerId?: number; name: string; objects: { outline: Outline; description: string }[] }[];
}
