import type { Annotation, AnnotationKind, Dataset, Item } from '../../shared/model/dataset.ts';
import type { Label, MediaKind, Size, SourceId } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { DatasetFiles } from './files/dataset-files.ts';
import type { LabelTable } from './reading/label-table.ts';
import type { Reporter } from './reading/reporter.ts';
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
  | 'source-ids';

/** One layout of a format and what it can hold. The loss report is derived from this alone. */
export interface Variant {
  id: string;
  title: string;
  kinds: readonly AnnotationKind[];
  features: readonly Feature[];
  /** Coordinates are shares of the image's size. */
  normalized?: boolean;
  /** Where an item's name must be unique. `file` also counts the extension. */
  uniqueNames: 'dataset' | 'subset' | 'file';
  /** Subset names that would clash with the layout's own keys or files. */
  reservedSubsets?: readonly string[];
  /** Keys of an image's metadata that the layout uses itself. */
  reservedMetadata?: readonly string[];
  /** Label names are stored a line each, or trimmed when read. */
  plainLabels?: boolean;
}

/** An item as its label file describes it. Measuring its image and giving it a key come after. */
export interface ReadItem {
  name: string;
  extension: string;
  subset: string;
  kind?: MediaKind;
  /** The media file, if it was found. */
  path?: string;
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
  /** Filled in by the reader. */
  about: { variant?: string; subsets: string[]; header?: JsonObject };
}

export interface WriteContext {
  /** Already fitted to the variant, with names that are safe and unique as paths. Lists every subset. */
  dataset: Dataset;
  variant: string;
  sink: Sink;
  /** New ids must lie above these. */
  highestIds: { item: number; annotation: number };
  /** In any one skeleton. */
  mostKeypoints: number;
}

/** Takes the items one at a time. */
export interface Writer {
  add(item: Item): void;
  finish(): void;
}

export interface Codec {
  read(context: ReadContext): Iterable<ReadItem> | AsyncIterable<ReadItem>;
  write?(context: WriteContext): Writer;
}

export interface Format {
  id: string;
  title: string;
  /** The most usual first. A format that is only read has none. */
  variants: readonly Variant[];
  /** Files that hold its labels, which are watched for changes from outside. */
  labelFiles: RegExp;
  /** 0 if the files are not in this format; higher is surer. */
  detect(files: DatasetFiles): number;
  /** Loaded on demand, so that a command pays only for the parsers that it uses. */
  load(): Promise<Codec>;
}
