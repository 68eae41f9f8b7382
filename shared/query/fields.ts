// Everything that a query can ask about. Facets, table columns and sorting use the same names.
import { ANNOTATION_KINDS } from '../model/dataset.ts';
import { ITEM_FLAGS } from '../model/filter.ts';
import { STATUSES } from '../model/workflow.ts';

export type ValueType = 'text' | 'number' | 'boolean' | 'datetime' | 'list';

export interface FieldInfo {
  of: 'item' | 'object';
  /** Left out where each key of the field has a type of its own. */
  type?: ValueType;
  title: string;
  hint: string;
  /** Every value that it can have. */
  choices?: readonly string[];
  /** Its values are whole numbers. */
  isWhole?: boolean;
  /** It is followed by a dot and a name, as in `meta.camera`. */
  isKeyed?: boolean;
}

export const OBJECT_SIZES = ['small', 'medium', 'large'] as const;
/** The areas at which COCO's medium and large objects start. */
export const SIZE_LIMITS = [32 ** 2, 96 ** 2] as const;

// prettier-ignore
const table = {
  label: { of: 'object', type: 'text', title: 'Label', hint: 'An object’s label' },
  subset: { of: 'item', type: 'text', title: 'Subset', hint: 'Such as train or val' },
  status: { of: 'item', type: 'text', title: 'Status', hint: 'Where the image is in the workflow', choices: STATUSES },
  tag: { of: 'item', type: 'list', title: 'Tags', hint: 'A label on the whole image' },
  key: { of: 'item', type: 'text', title: 'Key', hint: 'The global key, by default the path' },
  objects: { of: 'item', type: 'number', isWhole: true, title: 'Objects', hint: 'How many shapes the image has' },
  area: { of: 'object', type: 'number', title: 'Area', hint: 'In square pixels' },
  size: { of: 'object', type: 'text', title: 'Size', hint: 'Under 32², under 96², or larger', choices: OBJECT_SIZES },
  confidence: { of: 'object', type: 'number', title: 'Confidence', hint: 'A model’s score' },
  layer: { of: 'object', type: 'text', title: 'Layer', hint: 'Look beyond the layer you work in' },
  attr: { of: 'object', title: 'Attribute', hint: 'An object’s attribute or answer', isKeyed: true },
  meta: { of: 'item', title: 'Metadata', hint: 'The image’s metadata', isKeyed: true },
  answer: { of: 'item', title: 'Answer', hint: 'An answer about the whole image', isKeyed: true },
  metric: { of: 'item', type: 'number', title: 'Metric', hint: 'A model run’s score on the image', isKeyed: true },
  slice: { of: 'item', type: 'list', title: 'Slices', hint: 'A saved slice' },
  type: { of: 'object', type: 'text', title: 'Type', hint: 'The kind of shape', choices: ANNOTATION_KINDS },
  width: { of: 'item', type: 'number', isWhole: true, title: 'Width', hint: 'Of the image, in pixels' },
  height: { of: 'item', type: 'number', isWhole: true, title: 'Height', hint: 'Of the image, in pixels' },
  x: { of: 'object', type: 'number', title: 'Left', hint: 'The object’s left edge' },
  y: { of: 'object', type: 'number', title: 'Top', hint: 'The object’s top edge' },
  w: { of: 'object', type: 'number', title: 'Object width', hint: 'The object’s width' },
  h: { of: 'object', type: 'number', title: 'Object height', hint: 'The object’s height' },
  aspect: { of: 'object', type: 'number', title: 'Aspect', hint: 'The object’s width over its height' },
  cx: { of: 'object', type: 'number', title: 'Centre x', hint: 'The object’s centre, from 0 (left) to 1' },
  cy: { of: 'object', type: 'number', title: 'Centre y', hint: 'The object’s centre, from 0 (top) to 1' },
  points: { of: 'object', type: 'number', isWhole: true, title: 'Points', hint: 'How many points lie in a 3D cuboid' },
  distance: { of: 'object', type: 'number', title: 'Distance', hint: 'From the sensor to a 3D cuboid’s centre' },
  text: { of: 'object', type: 'text', title: 'Text', hint: 'A caption’s words' },
  labels: { of: 'item', type: 'list', title: 'Labels', hint: 'Every label on the image' },
  annotations: { of: 'item', type: 'number', isWhole: true, title: 'Annotations', hint: 'Shapes, tags and captions' },
  predictions: { of: 'item', type: 'number', isWhole: true, title: 'Predictions', hint: 'In all model runs' },
  name: { of: 'item', type: 'text', title: 'Name', hint: 'The file’s name in exports' },
  external_id: { of: 'item', type: 'text', title: 'External id', hint: 'Your own id, which need not be unique' },
  source_id: { of: 'item', type: 'text', title: 'Source id', hint: 'The id in the label file' },
  media: { of: 'item', type: 'text', title: 'Media', hint: 'Whether the file is there', choices: ['present', 'missing', 'unreadable'] },
  batch: { of: 'item', type: 'text', title: 'Batch', hint: 'Its batch in the queue' },
  flag: { of: 'item', type: 'list', title: 'Flags', hint: 'Unlabelled, edited, queued and so on', choices: ITEM_FLAGS },
  labelled_by: { of: 'item', type: 'text', title: 'Labelled by', hint: 'Who submitted it' },
  labelled_at: { of: 'item', type: 'datetime', title: 'Labelled at', hint: 'In UTC, as 2030-01-31T12:00:00Z' },
} as const satisfies Record<string, FieldInfo>;

export type FieldName = keyof typeof table;
export const FIELDS: Record<FieldName, FieldInfo> = table;
export const FIELD_NAMES = Object.keys(table) as FieldName[];

export interface Field {
  name: FieldName;
  key?: string;
}

/** Spellings from other tools. */
const ALIASES = new Map<string, FieldName>([
  ['score', 'confidence'],
  ['class', 'label'],
  ['split', 'subset'],
  ['kind', 'type'],
  ['tags', 'tag'],
  ['metadata', 'meta'],
  ['attribute', 'attr'],
  ['attributes', 'attr'],
]);

export function fieldNamed(word: string): FieldName | undefined {
  const name = word.toLowerCase();
  return FIELD_NAMES.find((each) => each === name) ?? ALIASES.get(name);
}

export const isSameField = (a: Field, b: Field): boolean => a.name === b.name && a.key === b.key;

export const titleOf = ({ name, key }: Field): string => key ?? FIELDS[name].title;
