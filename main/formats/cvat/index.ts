import { plainPoints } from '../common/limits.ts';
import type { DatasetFiles } from '../files/dataset-files.ts';
import type { Format, Variant } from '../format.ts';
import { IMAGE_DETAILS, VIDEO_DETAILS } from './details.ts';
import { enoughVertices, noOutsideShapes, oneFrameEach, steadyTracks, trackableShapes } from './limits.ts';
import type { Limit } from '../writing/limits.ts';

const GLIMPSED = 20;

export const isCvatFile = (files: DatasetFiles, path: string): boolean =>
  /<(\w+:)?annotations[\s>][^]*?<(\w+:)?(version>|meta>|(image|track)\s[^>]*\bid\s*=)/.test(
    files.glimpse(path),
  );

/** Only the video variant makes tracks of them. */
const tracksAsAttributes: Limit = {
  code: 'tracks-as-attributes',
  wording: [
    'shape',
    'shapes',
    'has its track only as the attribute track_id',
    'have their tracks only as the attribute track_id',
  ],
  isNote: true,
  apply: (item) => ({
    item,
    count: item.annotations.filter(({ attributes }) => attributes?.track_id !== undefined).length,
  }),
};

const common = {
  kinds: [
    'box',
    'rotated-box',
    'polygon',
    'polyline',
    'points',
    'ellipse',
    'cuboid',
    'mask',
    'skeleton',
    'tag',
  ],
  features: ['attributes', 'crowds', 'groups', 'free-tags', 'z-order'],
  uniqueNames: 'subset',
  plainLabels: true,
} satisfies Partial<Variant>;

export const cvat: Format = {
  id: 'cvat',
  title: 'CVAT XML',
  variants: [
    {
      ...common,
      id: 'images',
      title: 'For images',
      layout: '`annotations.xml`, `images/` or `images/<subset>/`',
      details: IMAGE_DETAILS,
      limits: [enoughVertices, plainPoints, tracksAsAttributes],
    },
    {
      ...common,
      id: 'video',
      title: 'For video',
      layout:
        '`annotations.xml` and `images/` for each sequence; `videos/<subset>/` with an XML file for each video',
      media: ['image', 'video'],
      features: [...common.features, 'frames'],
      details: VIDEO_DETAILS,
      limits: [enoughVertices, plainPoints, noOutsideShapes, oneFrameEach, trackableShapes, steadyTracks],
    },
  ],
  labelFiles: /\.xml$/i,
  detect(files) {
    const likely = [/\.xml$/i, /annotations[^/]*\.xml$/i].flatMap((pattern) =>
      files.candidates(pattern).slice(0, GLIMPSED),
    );
    return likely.some((path) => isCvatFile(files, path)) ? 0.9 : 0;
  },
  async load() {
    const [{ read }, { writeImages }, { writeVideo }] = await Promise.all([
      import('./read.ts'),
      import('./write-images.ts'),
      import('./write-video.ts'),
    ]);
    return { read, write: (context) => (context.variant === 'video' ? writeVideo : writeImages)(context) };
  },
};
