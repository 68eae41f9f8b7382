// What an area that was just drawn or painted does to the objects that are there.
import { without } from '../../../shared/geometry/runs.ts';
import { areaOf, boundsOf, hasArea } from '../../../shared/shapes/index.ts';
import type { Shape } from '../../../shared/shapes/index.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { combine, toMask } from '../../../shared/shapes/regions.ts';
import type { Shaped } from '../picking.ts';
import type { PolygonMode, ToolContext } from './tool.ts';

/** Boxes only enclose their objects, so they claim no pixels. */
const claimsPixels = ({ shape }: Shaped): boolean => ['mask', 'polygon', 'ellipse'].includes(shape.kind);

function paintable(region: Shape, editor: ToolContext, exceptId?: number): Mask {
  const mask = toMask(region, editor.imageSize);
  if (!editor.options.protects) return mask;
  const others = editor
    .within(boundsOf(region))
    .filter((other) => other.id !== exceptId && claimsPixels(other));
  return {
    ...without(
      mask,
      others.map(({ shape }) => toMask(shape, editor.imageSize)),
    ),
    kind: 'mask',
  };
}

export function addMask(region: Shape, editor: ToolContext, labelId?: number): void {
  const mask = paintable(region, editor);
  if (areaOf(mask) > 0) editor.add(mask, labelId);
  else editor.explain('There is no free pixel there.');
}

export function addTo({ id, shape }: Shaped, region: Shape, editor: ToolContext): void {
  const addition = shape.kind === 'mask' ? paintable(region, editor, id) : region;
  editor.reshape(shape.kind === 'mask' ? 'Paint mask' : 'Add to polygon', [
    { id, shape: combine('join', shape, [addition], editor.imageSize) },
  ]);
}

/** Cuts from the selection or, if that has nothing to cut, from whichever of those kinds lie under the area. */
export function cutFrom(kinds: readonly Shape['kind'][], region: Shape, editor: ToolContext): void {
  const isCuttable = ({ shape, locked }: Shaped): boolean => kinds.includes(shape.kind) && !locked;
  const chosen = editor.selection.filter(isCuttable);
  const changes = (chosen.length > 0 ? chosen : editor.within(boundsOf(region)).filter(isCuttable)).flatMap(
    ({ id, shape }) => {
      const rest = combine('subtract', shape, [region], editor.imageSize);
      return rest && Math.abs(areaOf(rest) - areaOf(shape)) < 1e-6 ? [] : [{ id, shape: rest }];
    },
  );
  if (changes.length > 0) editor.reshape(region.kind === 'mask' ? 'Erase' : 'Cut out', changes);
  else editor.explain(`There is nothing ${chosen.length > 0 ? 'of the selection ' : ''}there to remove.`);
}

export function placeRegion(region: Shape, mode: PolygonMode, editor: ToolContext, labelId?: number): void {
  const target = editor.selection.find(({ shape, locked }) => hasArea(shape) && !locked);
  if (mode === 'subtract') cutFrom(['polygon', 'mask'], region, editor);
  else if (mode === 'mask') addMask(region, editor, labelId);
  else if (mode === 'add' && target) addTo(target, region, editor);
  else editor.add(region, labelId);
}
