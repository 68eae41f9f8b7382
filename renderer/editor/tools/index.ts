import type { AnnotationKind } from '../../../shared/model/dataset.ts';
import { boxTool, cuboidTool, ellipseTool, rotatedBoxTool } from './box.ts';
import { brushTool, eraserTool } from './brush.ts';
import { polygonTool, polylineTool } from './outline.ts';
import { commentTool, pointTool } from './point.ts';
import { relationTool } from './relation.ts';
import { selectTool } from './select.ts';
import { skeletonTool } from './skeleton.ts';
import type { Tool } from './tool.ts';

/** The pointer has no part in it: choosing a label tags the image and moves on. */
const classifyTool: Tool<{ name: 'idle' }> = {
  initial: { name: 'idle' },
  step: (state) => state,
  sketch: () => ({ cursor: 'default' }),
  hint: () => "A label's key makes it this image's only tag and goes on · {label.pick} searches the labels",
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
