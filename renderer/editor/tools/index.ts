import { boxTool } from './box.ts';
import { polygonTool } from './polygon.ts';
import { selectTool } from './select.ts';
import type { Tool } from './tool.ts';

export type ToolId = 'select' | 'box' | 'polygon';

export const tools: Record<ToolId, Tool<{ name: string }>> = {
  select: selectTool,
  box: boxTool,
  polygon: polygonTool,
};
