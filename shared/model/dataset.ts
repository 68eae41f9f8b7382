// The one model that every format reads into and writes from. Records in a project are in records.ts.
import type { Rect } from '../geometry/point.ts';
import type { Shape, ShapeKind } from '../shapes/index.ts';
import type { JsonObject } from './json.ts';
import type { Status } from './workflow.ts';

export const DEFAULT_SUBSET = 'default';

export type MediaKind = 'image' | 'video' | 'pdf' | 'text' | 'audio' | 'point-cloud';

/** The id that a file gave to an image, an object or a class. Prediction files refer to it. */
export type SourceId = number | string;

export interface Size {
  width: number;
  height: number;
}

export interface SkeletonTemplate {
  points: string[];
  /** Pairs of points, numbered as the source numbered them. */
  joints: number[][];
  /** Where each point usually is, as x and y from 0 to 1 within the object's box. */
  pose?: number[];
}

export interface Label {
  name: string;
  /** As `#rrggbb`. */
  color?: string;
  parent?: string;
  sourceId?: SourceId;
  skeleton?: SkeletonTemplate;
  /** Attributes that the source declares for this label. */
  attributeNames?: string[];
  /** In a project, what it was called before. */
  formerNames?: string[];
  /** The file gave only a number, so the name is ours. */
  unnamed?: boolean;
  /** No class list has it; it was only met on an annotation. */
  undeclared?: boolean;
  /** It only holds the place of a deleted label, so that later ones keep their index. */
  isGap?: boolean;
}

/** What a file said about a shape that could also be computed from it. Dropped when the shape is edited. */
export interface Stated {
  area?: number;
  bounds?: Rect;
}

/** What an annotation says, wherever it is kept. With no shape it is a caption if it has text, else a tag. */
export interface AnnotationContent {
  shape?: Shape;
  text?: string;
  /** COCO's crowd flag is the attribute `is_crowd`. */
  attributes?: JsonObject;
  score?: number;
  /** Annotations of one item with the same number belong together. */
  group?: number;
  z?: number;
  /** Those that start at this annotation. */
  relations?: Relation[];
  sourceId?: SourceId;
  stated?: Stated;
}

export interface Relation {
  /** The other annotation: its position in a dataset's item, its id in a project. */
  to: number;
  name: string;
  twoWay: boolean;
}

export interface Annotation extends AnnotationContent {
  label?: string;
  /** The position, in the same item, of the annotation that this one is a part of. */
  parent?: number;
}

export type AnnotationKind = ShapeKind | 'tag' | 'caption';

export const kindOf = ({ shape, text }: AnnotationContent): AnnotationKind =>
  shape?.kind ?? (text === undefined ? 'tag' : 'caption');

export interface Item {
  /** Unique in its dataset. By default the media file's path. */
  key: string;
  /** The owner's own id for it, which need not be unique. */
  externalId?: string;
  /** The path within its subset, less the extension. Exports name their files after it. */
  name: string;
  /** With its dot; empty if no file was ever named. */
  extension: string;
  subset: string;
  kind: MediaKind;
  /** The absolute path of the media, if it is there. */
  file?: string;
  /** The file is there, but is no image that can be read. */
  unreadable?: boolean;
  /** The file in the dataset that describes it. An image that merely lies in the folder has none. */
  labelFile?: string;
  /** Of the upright image: measured if the file is there, else as stated. */
  size?: Size;
  /** What the label file claimed, where the media disagrees. */
  statedSize?: Size;
  /** Coordinates are shares of an unknown size, as in a YOLO file whose image is absent. */
  normalized?: boolean;
  /** Of its annotations as the file stated them, where they had to be scaled since. */
  statedDigest?: string;
  sourceId?: SourceId;
  /** In a project, once someone has given it one. */
  status?: Status;
  metadata?: JsonObject;
  annotations: Annotation[];
}

/** A dataset that can be read more than once without being held in memory. */
export interface Dataset {
  /** In class order. Holds every label that an annotation names. */
  labels: readonly Label[];
  /** Subsets that the source declares, empty ones too. Items may name others. */
  subsets: readonly string[];
  /** The format that it came from, and what that said about the dataset as a whole. */
  origin?: { format: string; variant?: string; header?: JsonObject };
  items(): Iterable<Item>;
}

/** 0 if none is in a group. New groups are numbered on from it. */
export const highestGroup = (annotations: readonly { group?: number }[]): number =>
  annotations.reduce((highest, { group = 0 }) => Math.max(highest, group), 0);

/** Those that a dataset's list of class names lacks, if it has such a list. */
export function unlistedLabels(labels: readonly Label[]): Set<Label> {
  const unlisted = labels.filter(({ undeclared, unnamed }) => undeclared || unnamed);
  return new Set(unlisted.length < labels.length ? unlisted : []);
}
