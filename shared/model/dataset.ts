// The one model that every format reads into and writes from. Records in a project are in records.ts.
import type { Rect } from '../geometry/point.ts';
import type { UploadedMetric } from '../metrics/labelbox/uploaded.ts';
import type { Shape } from '../shapes/index.ts';
import type { JsonObject } from './json.ts';
import type { Question } from './questions.ts';
import type { Status } from './workflow.ts';

export const DEFAULT_SUBSET = 'default';

export const MEDIA_KINDS = ['image', 'video', 'pdf', 'text', 'audio', 'point-cloud'] as const;
export type MediaKind = (typeof MEDIA_KINDS)[number];

/** What one item is called. In the order in which a summary lists them. */
export const MEDIA_NOUNS: Record<MediaKind, string> = {
  image: 'image',
  video: 'video',
  text: 'text',
  pdf: 'PDF',
  'point-cloud': 'point cloud',
  audio: 'recording',
};

/** What to call items of these kinds: by their kind if they share one. An s makes it plural. */
export const nounFor = ([kind = 'image', another]: readonly MediaKind[]): string =>
  another ? 'item' : MEDIA_NOUNS[kind];

/** The key in an item's metadata for the URL that a label file gave. A text with no file is under `text` or `html`. */
export const SOURCE_URL = 'source_url';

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
  /** Its id in the project that it was read from. */
  recordId?: number;
  /** As `#rrggbb`. */
  color?: string;
  parent?: string;
  sourceId?: SourceId;
  skeleton?: SkeletonTemplate;
  /** Attributes that the source declares for this label. */
  attributeNames?: string[];
  /** Left out where it may be given to anything. */
  allowedKinds?: AnnotationKind[];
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

/** A stretch of something that is no picture. `end` lies just past it. */
export type Span =
  /** Code points. In HTML, `paths` has the XPaths of the nodes that the two are counted in. */
  | { unit: 'characters'; start: number; end: number; paths?: [string, string] }
  | { unit: 'seconds'; start: number; end: number }
  /** Of a time series, in the values of its time column. Here `end` is included. */
  | { unit: 'series'; start: number | string; end: number | string }
  /** Words of a PDF, by their ids in its text layer. Pages count from 0. */
  | { unit: 'tokens'; selections: { page: number; groupId: string; tokenIds: string[] }[] };

/** What an annotation says, wherever it is kept. With no shape or span it is a caption if it has text, else a tag. */
export interface AnnotationContent {
  /** In pixels; on a PDF's page, in points from its top left. */
  shape?: Shape;
  span?: Span;
  /** In a video its frame, and in a PDF its page, from 0. */
  frame?: number;
  /** For a tag on a range of frames. It is included. */
  lastFrame?: number;
  /** A video's shapes with one number are a track's keyframes. The attribute `outside` marks where it leaves. */
  track?: number;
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
  /** Its id in the project that it was read from. */
  recordId?: number;
  label?: string;
  /** The position, in the same item, of the annotation that this one is a part of. */
  parent?: number;
}

// prettier-ignore
export const ANNOTATION_KINDS = [
  'box', 'rotated-box', 'ellipse', 'polygon', 'mask', 'polyline', 'points', 'skeleton', 'cuboid', 'cuboid-3d',
  'tag', 'caption', 'span',
] as const;
export type AnnotationKind = (typeof ANNOTATION_KINDS)[number];

export const kindOf = ({ shape, span, text }: AnnotationContent): AnnotationKind =>
  shape?.kind ?? (span ? 'span' : text === undefined ? 'tag' : 'caption');

/** Another person's annotations, or a model's, that the same file holds. */
export interface ItemLayer {
  name: string;
  kind: 'annotator' | 'predictions';
  annotations: Annotation[];
  /** About the whole item. */
  answers?: JsonObject;
}

/** One frame of a video, or one page of a PDF drawn at a size. */
export interface FrameSource {
  kind: 'video' | 'pdf';
  frame: number;
  size?: Size;
}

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
  /** The picture is made anew from that file, as `extension` says: this part of it, at this size. */
  derived?: { of?: FrameSource; area?: Rect; size?: Size };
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
  /** With the answers about the whole item. */
  metadata?: JsonObject;
  annotations: Annotation[];
  layers?: ItemLayer[];
  metrics?: UploadedMetric[];
  /** For an image of a sequence: its place there, from 0. */
  frame?: number;
  /** Its file says that these annotations take the place of any that the item has. */
  replaces?: boolean;
}

export interface DatasetQuestion {
  scope: 'item' | 'object';
  /** For objects: the one label that it is asked of. */
  label?: string;
  definition: Question;
}

/** A dataset that can be read more than once without being held in memory. */
export interface Dataset {
  /** In class order. Holds every label that an annotation names. */
  labels: readonly Label[];
  /** Subsets that the source declares, empty ones too. Items may name others. */
  subsets: readonly string[];
  questions?: readonly DatasetQuestion[];
  /** The kinds of media that it may hold, where that is known without going through it. */
  kinds?: readonly MediaKind[];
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

export const inAllLayers = ({ annotations, layers = [] }: Item): Annotation[] => [
  ...annotations,
  ...layers.flatMap((layer) => layer.annotations),
];

export const mapItems = (
  dataset: Dataset,
  change: (item: Item, index: number) => Item | Item[],
): Dataset => ({
  ...dataset,
  *items() {
    let index = 0;
    for (const item of dataset.items()) yield* [change(item, index++)].flat();
  },
});
