import AudioLines from '@lucide/svelte/icons/audio-lines';
import FileText from '@lucide/svelte/icons/file-text';
import Film from '@lucide/svelte/icons/film';
import ImageOff from '@lucide/svelte/icons/image-off';
import Box from '@lucide/svelte/icons/box';
import Brackets from '@lucide/svelte/icons/brackets';
import Brush from '@lucide/svelte/icons/brush';
import Circle from '@lucide/svelte/icons/circle';
import CircleDot from '@lucide/svelte/icons/circle-dot';
import Diamond from '@lucide/svelte/icons/diamond';
import Pentagon from '@lucide/svelte/icons/pentagon';
import PersonStanding from '@lucide/svelte/icons/person-standing';
import Spline from '@lucide/svelte/icons/spline';
import Square from '@lucide/svelte/icons/square';
import Tag from '@lucide/svelte/icons/tag';
import Type from '@lucide/svelte/icons/type';
import type { AnnotationKind, MediaKind } from '../../shared/model/dataset.ts';
import { shapes } from '../../shared/shapes/index.ts';

export const KIND_ICONS: Record<AnnotationKind, typeof Square> = {
  box: Square,
  'rotated-box': Diamond,
  ellipse: Circle,
  polygon: Pentagon,
  mask: Brush,
  polyline: Spline,
  points: CircleDot,
  skeleton: PersonStanding,
  cuboid: Box,
  'cuboid-3d': Box,
  tag: Tag,
  caption: Type,
  span: Brackets,
};

/** In place of a thumbnail that there is not. */
export const MEDIA_ICONS: Record<MediaKind, typeof Square> = {
  image: ImageOff,
  video: Film,
  pdf: FileText,
  text: Type,
  audio: AudioLines,
  'point-cloud': Box,
};

export const kindName = (kind: AnnotationKind): string =>
  kind === 'tag' || kind === 'caption' || kind === 'span' ? kind : shapes[kind].noun[0];
