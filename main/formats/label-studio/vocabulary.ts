// What the reader and the writer have to agree on.
import type { Annotation, AnnotationKind, Item, MediaKind } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { settingsIn } from '../../../shared/series/layout.ts';
import { isSeriesName } from '../../../shared/series/table.ts';

export const SOUND = /\.(wav|mp3|flac|ogg|oga|aiff?|au|m4a)$/i;

/** The model version of the prediction that holds an item's own, scored annotations. */
export const OWN_MODEL = 'plumbline';
/** The class of a View that wraps one question under its name. */
export const QUESTION_VIEW = 'question';
/** The TextArea of Label Studio's captioning template. */
export const CAPTION = 'caption';
/** The TextArea of its template for transcribing segments of audio. */
export const TRANSCRIPT = 'transcription';
/** Our name for a relation that has no label. */
export const PLAIN_RELATION = 'related';
/** How Label Studio serves a file from under its document root. */
export const LOCAL_FILES = '/data/local-files/?d=';

/** What a task shows. A project of Label Studio shows one of these. */
export type Medium = Exclude<MediaKind, 'point-cloud'> | 'html' | 'series';

export const OBJECT_TAGS: Record<Medium, string> = {
  image: 'Image',
  video: 'Video',
  audio: 'Audio',
  text: 'Text',
  html: 'HyperText',
  series: 'TimeSeries',
  pdf: 'Pdf',
};

export function mediumOf({ kind, metadata, extension }: Item): Medium {
  if (kind !== 'text') return kind as Medium;
  if (isSeriesName(extension) || settingsIn(metadata)) return 'series';
  return typeof metadata?.html === 'string' || /^\.html?$/i.test(extension) ? 'html' : 'text';
}

/** A text that is in its task, and not in a file. */
export const isInline = (item: Item): boolean =>
  /text|html/.test(mediumOf(item)) && typeof item.metadata?.[mediumOf(item)] === 'string';

/** The controls that give labels, and the kinds that each makes. */
export const TOOLS = {
  RectangleLabels: ['box', 'rotated-box'],
  EllipseLabels: ['ellipse'],
  PolygonLabels: ['polygon'],
  BrushLabels: ['mask'],
  KeyPointLabels: ['points'],
  VideoRectangle: ['box', 'rotated-box'],
  Labels: ['span'],
  HyperTextLabels: ['span'],
  TimeSeriesLabels: ['span'],
  Choices: ['tag'],
  TimelineLabels: ['tag'],
} as const satisfies Record<string, readonly AnnotationKind[]>;
export type Tool = keyof typeof TOOLS;

/** The most usual first. */
export const TOOLS_OF: Record<Medium, readonly Tool[]> = {
  image: ['RectangleLabels', 'EllipseLabels', 'PolygonLabels', 'BrushLabels', 'KeyPointLabels', 'Choices'],
  video: ['VideoRectangle', 'Choices', 'TimelineLabels'],
  audio: ['Labels', 'Choices'],
  text: ['Labels', 'Choices'],
  html: ['HyperTextLabels', 'Choices'],
  series: ['TimeSeriesLabels', 'Choices'],
  pdf: ['Choices'],
};

export const toolFor = (kind: AnnotationKind, medium: Medium): Tool | undefined =>
  TOOLS_OF[medium].find((tool) => TOOLS[tool].some((each) => each === kind));

/** Anything but a tag or a caption of the whole item. */
export const isRegion = ({ shape, span, frame }: Annotation): boolean =>
  shape !== undefined || span !== undefined || frame !== undefined;

export const isRegionId = (id: string): boolean => /^[\w-]+$/.test(id);

export const isTextList = (value: Json | undefined): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === 'string');

/** Whether some control can give it. */
export const isAnswer = (value: Json): boolean => typeof value !== 'object' || isTextList(value);
