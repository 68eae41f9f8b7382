// The columns that hold attributes and metadata, and the headings by which the tables are known.
import type { FieldType } from '../format.ts';

export const BOX_FLAGS = {
  IsOccluded: 'occluded',
  IsTruncated: 'truncated',
  IsGroupOf: 'is_group_of',
  IsDepiction: 'is_depiction',
  IsInside: 'is_inside',
};

export const ATTRIBUTES: Record<'tag' | 'box' | 'mask', Record<string, FieldType>> = {
  tag: { source: 'text' },
  box: { source: 'text', ...Object.fromEntries(Object.values(BOX_FLAGS).map((name) => [name, 'flag'])) },
  mask: { box_id: 'text', predicted_iou: 'number', clicks: 'text' },
};

export const IMAGE_FACTS: Record<string, FieldType> = {
  OriginalURL: 'text',
  OriginalLandingURL: 'text',
  License: 'text',
  AuthorProfileURL: 'text',
  Author: 'text',
  Title: 'text',
  OriginalSize: 'count',
  OriginalMD5: 'text',
  Thumbnail300KURL: 'text',
  Rotation: 'number',
};

export const EDGES = ['XMin', 'XMax', 'YMin', 'YMax'];
export const MASK_EDGES = EDGES.map((edge) => `Box${edge}`);
const TAG = ['ImageID', 'Source', 'LabelName', 'Confidence'];

export const COLUMNS = {
  image: ['ImageID', 'Subset', ...Object.keys(IMAGE_FACTS)],
  tag: TAG,
  box: [...TAG, ...EDGES, ...Object.keys(BOX_FLAGS)],
  mask: ['MaskPath', 'ImageID', 'LabelName', 'BoxID', ...MASK_EDGES, 'PredictedIoU', 'Clicks'],
};

export type TableKind = keyof typeof COLUMNS;

export const CLASS_LIST = /class(es)?-descriptions?[^/]*\.csv$|(^|\/)classes\.csv$/i;
export const HIERARCHY = /hierarchy\.json$/i;
export const SIZES = /(^|\/)images\.meta$/i;

/** What a table with this heading holds, if it is one of Open Images'. */
export function kindOfTable(heading: string): TableKind | 'relationships' | 'points' | undefined {
  const names = new Set(heading.toLowerCase().split(/[\s",;]+/));
  if (!names.has('imageid')) return undefined;
  if (names.has('labelname1')) return 'relationships';
  if (names.has('estimatedyesno')) return 'points';
  if (names.has('maskpath')) return 'mask';
  if (names.has('labelname')) return EDGES.some((edge) => names.has(edge.toLowerCase())) ? 'box' : 'tag';
  return names.has('subset') || names.has('originalurl') ? 'image' : undefined;
}

/** Spreadsheets put a title or `sep=;` above the heading. */
export const headingIn = (start: string): string | undefined =>
  start.split(/[\r\n]+/, 5).find((line) => kindOfTable(line));
