// Transforms that turn one kind of shape into another.
import { UserError } from '../../shared/errors.ts';
import { cocoFill } from '../../shared/geometry/coco-fill.ts';
import type { Item } from '../../shared/model/dataset.ts';
import { mapItems } from '../../shared/model/dataset.ts';
import { changed } from '../../shared/model/links.ts';
import { areaOf, boundsOf, partsOf } from '../../shared/shapes/index.ts';
import type { Shape } from '../../shared/shapes/index.ts';
import { simplifyPolygon } from '../../shared/shapes/regions.ts';
import { transform } from './transform.ts';
import type { Transform } from './transform.ts';

/** `reshape` gives the same shape to leave it as it is, and none to delete it. */
const reshaping =
  <Options>(
    reshape: (shape: Shape, item: Item, options: Options) => Shape | undefined,
  ): Transform<Options>['apply'] =>
  (dataset, options) =>
    mapItems(dataset, (item) => ({
      ...item,
      annotations: changed(item.annotations, (annotation) => {
        const shape = annotation.shape && reshape(annotation.shape, item, options);
        return shape === annotation.shape ? annotation : shape && { ...annotation, shape, stated: undefined };
      }),
    }));

/** As COCO's own library fills them. */
function filled(shape: Shape, { key, size }: Item): Shape {
  if (!size) throw new UserError(`${key}: A mask needs the image's size, which is unknown. Add the image.`);
  return { kind: 'mask', ...cocoFill(partsOf(shape), size.width, size.height) };
}

export const boxesToMasks = transform({
  id: 'boxes_to_masks',
  title: 'Boxes to masks',
  help: 'Fills every box, turned or not.',
  options: [],
  apply: reshaping((shape, item) =>
    shape.kind === 'box' || shape.kind === 'rotated-box' ? filled(shape, item) : shape,
  ),
});

export const polygonsToMasks = transform({
  id: 'polygons_to_masks',
  title: 'Polygons to masks',
  help: 'Fills every polygon, less its holes.',
  options: [],
  apply: reshaping((shape, item) => (shape.kind === 'polygon' ? filled(shape, item) : shape)),
});

export const masksToPolygons = transform<{ tolerance: number }>({
  id: 'masks_to_polygons',
  title: 'Masks to polygons',
  help: 'Traces every mask, with its parts and its holes. An empty mask goes.',
  options: [
    {
      name: 'tolerance',
      type: 'number',
      default: 0,
      help: 'how many pixels the outline may stray, for fewer points',
    },
  ],
  apply: reshaping((shape, _, { tolerance }) => {
    if (shape.kind !== 'mask') return shape;
    const traced = { kind: 'polygon', parts: partsOf(shape) } as const;
    return areaOf(shape) === 0 ? undefined : tolerance > 0 ? simplifyPolygon(traced, tolerance) : traced;
  }),
});

export const shapesToBoxes = transform({
  id: 'shapes_to_boxes',
  title: 'Shapes to boxes',
  help: 'Replaces every shape with its upright box.',
  options: [],
  apply: reshaping((shape) =>
    shape.kind === 'box' || shape.kind === 'cuboid-3d' ? shape : { kind: 'box', ...boundsOf(shape) },
  ),
});
