import type { AnnotationKind } from '../../../shared/model/dataset.ts';
import { boxTool, cuboidTool, ellipseTool, rotatedBoxTool } from './box.ts';
import { brushTool, eraserTool } from './brush.ts';
import { polygonTool, polylineTool } from './outline.ts';
import { commentTool, pointTool } from './point.ts';
import { relationTool } from './relation.ts';
import { scissorsTool } from './scissors.ts';
import { selectTool } from './select.ts';
import { skeletonTool } from './skeleton.ts';
import { smartTool } from './smart.ts';
import type { Tool } from './tool.ts';
import { wandTool } from './wand.ts';

/** The pointer has no part in it: choosing a label tags the item and moves on. */
const classifyTool: Tool<{ name: 'idle' }> = {
  initial: { name: 'idle' },
  step: (state) => state,
  sketch: () => ({ cursor: 'default' }),
  hint: (_, { noun }) =>
    `A label's key makes it this ${noun}'s only tag and goes on · {label.pick} searches the labels`,
};

/** Text and sound have no stage, so their editors take the pointer themselves. */
const rangeTool: Tool<{ name: 'idle' }> = { ...classifyTool, hint: () => '' };

const table = {
  select: selectTool,
  range: rangeTool,
  box: boxTool,
  rotatedBox: rotatedBoxTool,
  ellipse: ellipseTool,
  polygon: polygonTool,
  scissors: scissorsTool,
  smart: smartTool,
  wand: wandTool,
  brush: brushTool,
  eraser: eraserTool,
  polyline: polylineTool,
  point: pointTool,
  skeleton: skeletonTool,
  cuboid: cuboidTool,
  relation: relationTool,
  classify: classifyTool,
  comment: commentTool,
};

export type ToolId = keyof typeof table;

export const tools: Record<ToolId, Tool<{ name: string }>> = table;

/** Those that a toolbar may have, in its order. */
export const TOOLBAR = Object.keys(table).filter((id) => id !== 'comment') as Exclude<ToolId, 'comment'>[];

export const IMAGE_TOOLS: readonly ToolId[] = TOOLBAR.filter((id) => id !== 'range');

/** Those that read the image's pixels, and make a mask or a polygon. */
export const ASSISTED_TOOLS: readonly ToolId[] = ['scissors', 'smart', 'wand'];

export const KIND_MADE_BY: Partial<Record<ToolId, AnnotationKind>> = {
  range: 'span',
  box: 'box',
  rotatedBox: 'rotated-box',
  ellipse: 'ellipse',
  polygon: 'polygon',
  brush: 'mask',
  polyline: 'polyline',
  point: 'points',
  skeleton: 'skeleton',
  cuboid: 'cuboid',
};

export function kindsMadeBy(id: ToolId): AnnotationKind[] {
  if (id === 'smart' || id === 'wand') return ['mask', 'polygon'];
  if (id === 'cuboid') return ['cuboid', 'cuboid-3d'];
  const kind = KIND_MADE_BY[id === 'scissors' ? 'polygon' : id];
  return kind ? [kind] : [];
}
