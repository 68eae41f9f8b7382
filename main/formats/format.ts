import type {
  Annotation,
  AnnotationKind,
  Dataset,
  DatasetQuestion,
  Item,
} from '../../shared/model/dataset.ts';
import type { Label, MediaKind, Size, SourceId } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { OptionSpec } from '../../shared/model/options.ts';
import type { KnownVideo } from '../../shared/model/video.ts';
import type { DatasetFiles } from './files/dataset-files.ts';
import type { LabelTable } from './reading/label-table.ts';
import type { Reporter } from './reading/reporter.ts';
import type { Details } from './writing/details.ts';
import type { Limit } from './writing/limits.ts';
import type { Sink } from './writing/sink.ts';

export type Feature =
  | 'polygon-parts'
  | 'polygon-holes'
  /** Annotations without a label. */
  | 'unlabelled'
  | 'attributes'
  /** Attributes whose value is a list or an object. */
  | 'nested-attributes'
  | 'crowds'
  | 'scores'
  | 'groups'
  /** Groups that are just a skeleton and its object's outline. */
  | 'keypoint-pairs'
  | 'relations'
  /** Any number of tags on an image, or none. Otherwise exactly one. */
  | 'free-tags'
  | 'parents'
  | 'z-order'
  | 'metadata'
  /** Of an item's metadata, the answers to the dataset's questions. */
  | 'item-answers'
  /** Frames, pages and tracks within one item. */
  | 'frames'
  | 'layers'
  | 'metrics';

/** A count is a whole number from 0. Text is one line, not empty. */
export type FieldType = 'flag' | 'count' | 'number' | 'text';

/** One layout of a format and what it can hold. The loss report is derived from this alone. */
export interface Variant {
  id: string;
  title: string;
  /** Its files and folders, for the manual. */
  layout: string;
  /** By default only images. */
  media?: readonly MediaKind[];
  kinds: readonly AnnotationKind[];
  features: readonly Feature[];
  /** Where it has columns for some attributes, or some metadata, and holds no others. */
  attributes?: Readonly<Record<string, FieldType>>;
  metadata?: Readonly<Record<string, FieldType>>;
  details?: Details;
  /** Applied in this order, once shapes have become kinds that it holds. */
  limits?: readonly Limit[];
  /** Unless it is named or is the source's, it is chosen only if it harms no shape. */
  isSpecial?: boolean;
  /** The order of the classes, and those that nothing has, are not kept. */
  lacksClassList?: boolean;
  /** Coordinates are shares of the image's size. */
  normalized?: boolean;
  /** Where an item's name must be unique. `file` also counts the extension. A function names its folder. */
  uniqueNames: 'dataset' | 'subset' | 'file' | ((item: Item) => string);
  /** Subset names that would clash with the layout's own keys or files. */
  reservedSubsets?: readonly string[];
  /** Keys of an image's metadata that the layout uses itself. */
  reservedMetadata?: readonly string[];
  /** Label names are stored a line each, or trimmed when read. */
  plainLabels?: boolean;
}

/** An item as its label file describes it. Measuring its image and giving it a key come after. */
export interface ReadItem extends Pick<Item, 'layers' | 'metrics' | 'frame' | 'replaces' | 'status'> {
  /** Only where the format has keys of its own. */
  key?: string;
  name: string;
  extension: string;
  subset: string;
  kind?: MediaKind;
  /** The media file, if it was found. */
  path?: string;
  /** The media itself, where the label file holds it. */
  bytes?: Uint8Array;
  /** Where the media should have been, if it was not. */
  expectedPath?: string;
  /** The label file that describes it. */
  labelFile?: string;
  statedSize?: Size;
  normalized?: boolean;
  /** Its four-point polygons are turned boxes, which shows only once they are in pixels. */
  hasTurnedBoxes?: boolean;
  sourceId?: SourceId;
  externalId?: string;
  metadata?: JsonObject;
  annotations: Annotation[];
}

export interface ReadContext {
  files: DatasetFiles;
  report: Reporter;
  labels: LabelTable;
  /** Where the files are a model's output: the labels of the dataset that it was run on. */
  runOn?: readonly Label[];
  /** Those of the project that the files are being imported into. */
  knownVideos?: readonly KnownVideo[];
  /** Filled in by the reader. */
  about: {
    variant?: string;
    subsets: string[];
    header?: JsonObject;
    questions?: DatasetQuestion[];
    /** In Labelbox's form, one for each line that was refused. */
    lineErrors?: JsonObject[];
  };
}

export interface WriteContext {
  /** Already fitted to the variant, with names that are safe and unique as paths. Lists every subset. */
  dataset: Dataset;
  variant: string;
  sink: Sink;
  options: JsonObject;
  /** New ids must lie above these. */
  highestIds: { item: number; annotation: number };
  /** In any one skeleton. */
  mostKeypoints: number;
}

/** Takes the items one at a time. */
export interface Writer {
  add(item: Item): void | Promise<void>;
  finish?(): void | Promise<void>;
}

export interface Codec {
  read?(context: ReadContext): Iterable<ReadItem> | AsyncIterable<ReadItem>;
  write?(context: WriteContext): Writer;
}

export interface Format {
  id: string;
  title: string;
  /** The most usual first. A format that is only read has none. */
  variants: readonly Variant[];
  /** It is never detected, and has no reader. */
  isWriteOnly?: boolean;
  /** Its writer's own. */
  options?: readonly OptionSpec[];
  /** Files that hold its labels, which are watched for changes from outside. */
  labelFiles: RegExp;
  /** 0 if the files are not in this format; higher is surer. */
  detect(files: DatasetFiles): number;
  /** Loaded on demand, so that a command pays only for the parsers that it uses. */
  load(): Promise<Codec>;
}
