import { verticesOf } from '../../../shared/geometry/path.ts';
import type { Path } from '../../../shared/geometry/path.ts';
import type { Runs } from '../../../shared/geometry/runs.ts';
import type { Annotation, Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { rgbOf, vocColor } from '../common/masks/colors.ts';
import { labelPng, paintMasks } from '../common/masks/label-png.ts';
import { frameOf, isOutside } from './tracks.ts';

const pointsOf = (path: Path): JsonObject[] => verticesOf(path).map(({ x, y }) => ({ x, y }));

const picture = (size: Size, masks: [Runs, number][], as: 'grey8' | 'rgb'): string =>
  Buffer.from(labelPng(size, paintMasks(size, masks), as)).toString('base64');

/** The tool that draws it, and the keys that say where it is. */
export function placeJson({ shape, span }: Annotation): [tool: string, keys: JsonObject] {
  // Labelbox includes the last character, and counts a selection's page from 1.
  if (span?.unit === 'tokens')
    return [
      'named-entity',
      { textSelections: span.selections.map((each) => ({ ...each, page: each.page + 1 })) },
    ];
  if (span?.unit === 'characters')
    return ['named-entity', { location: { start: span.start, end: span.end - 1 } }];
  switch (shape?.kind) {
    case 'box':
      return ['rectangle', { bbox: { top: shape.y, left: shape.x, height: shape.h, width: shape.w } }];
    case 'polygon': {
      const ring = pointsOf(shape.parts.flat(2));
      return ['polygon', { polygon: ring.length < 3 ? ring : [...ring, ...ring.slice(0, 1)] }];
    }
    case 'polyline':
      return ['line', { line: pointsOf(shape.points) }];
    case 'points':
      return ['point', { point: pointsOf(shape.points)[0] ?? null }];
    case 'mask':
      return ['raster-segmentation', { mask: { png: picture(shape, [[shape, 1]], 'grey8') } }];
    default:
      throw new Error(`Labelbox has no ${shape?.kind}`);
  }
}

/** All the masks of a video: a colour for each track, and a picture for each frame. */
export function compositeJson(tracks: Annotation[][]): JsonObject {
  const painted = tracks.flatMap((keyframes, i) =>
    keyframes.flatMap((each) =>
      each.shape?.kind === 'mask' && !isOutside(each)
        ? { frame: frameOf(each), mask: each.shape, color: vocColor(i + 1) }
        : [],
    ),
  );
  const frames = [...Map.groupBy(painted, ({ frame }) => frame)].sort(([a], [b]) => a - b);
  return {
    frames: frames.map(([frame, own]) => {
      const masks = own.map(({ mask, color }): [Runs, number] => [mask, color]);
      return { index: frame + 1, imBytes: picture(own[0]?.mask as Size, masks, 'rgb') };
    }),
    instances: tracks.map(([first], i) => ({
      colorRGB: rgbOf(vocColor(i + 1)),
      name: first?.label ?? '',
    })),
  };
}
