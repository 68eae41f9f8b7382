import type { WandClick } from '../../../shared/segment/solver.ts';
import { draftTool } from './draft.ts';

export const wandTool = draftTool<readonly WandClick[]>({
  marked(clicks = [], { points: [at], alternate }, { options }) {
    if (!at || (alternate && clicks.length === 0))
      return 'There is nothing to subtract from. Click a colour first.';
    return [...clicks, { at, tolerance: options.wandTolerance, adds: !alternate }];
  },
  revised: (clicks, { options }) =>
    clicks.map((click) => (click === clicks.at(-1) ? { ...click, tolerance: options.wandTolerance } : click)),
  question: (clicks) => ({ about: 'colour', clicks }),
  shown: (clicks) => ({
    strokes: clicks.map(({ at, adds }) => ({ points: [at], width: 0, isInside: adds })),
  }),
  nothing: 'Nothing is left. Take a click back, or lower the tolerance.',
  hint: (hasMarks) =>
    hasMarks
      ? 'Click to add, with Alt or the right button to subtract'
      : 'Click a patch of colour · {tool.smaller} {tool.larger} tolerance',
});
