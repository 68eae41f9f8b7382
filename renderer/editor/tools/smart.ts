// Click to segment: a box and strokes for GrabCut, or a box and clicks for a Segment Anything model.
import { rectBetween } from '../../../shared/geometry/point.ts';
import type { Prompt } from '../../../shared/segment/prompt.ts';
import { draftTool } from './draft.ts';

/** In screen pixels, so that zooming in is the way to work on small things. */
const [STROKE_PX, REACH_PX, LEAST_BOX_PX] = [5, 320, 6];

export const smartTool = draftTool<Prompt>({
  marked(prompt, { points, alternate, shift }, { zoom, options }) {
    const before = prompt ?? { strokes: [], reach: REACH_PX / zoom };
    const [from, to] = [points[0], points.at(-1)];
    const box = from && to && rectBetween(from, to);
    const hasModel = options.outlineModel !== undefined;
    const isBoxNext = hasModel || (!prompt && options.startsWith === 'box');
    if (box && isBoxNext && !alternate && !shift && Math.min(box.w, box.h) * zoom >= LEAST_BOX_PX)
      return { ...before, box };
    const stroke = {
      points: hasModel ? points.slice(0, 1) : points,
      width: STROKE_PX / zoom,
      isInside: !alternate,
    };
    return { ...before, strokes: [...before.strokes, stroke] };
  },

  question(prompt, { options: { outlineModel: model } }) {
    const { box, strokes } = prompt;
    if (!box && !strokes.some(({ isInside }) => isInside)) return undefined;
    if (model === undefined) return { about: 'object', ...prompt };
    // The middle of a stroke that was made before the model was chosen stands for it.
    const points = strokes.flatMap(({ points, isInside }) => {
      const middle = points[points.length >> 1];
      return middle ? [{ ...middle, isInside }] : [];
    });
    return { about: 'model', model, points, box };
  },

  shown: (prompt) => prompt,

  nothing: 'Nothing is outlined yet. Click inside the object.',

  hint(hasMarks, { options }) {
    const verb = options.outlineModel === undefined ? 'Stroke' : 'Click';
    if (hasMarks) return `${verb} to add, with Alt or the right button to remove`;
    return options.outlineModel === undefined && options.startsWith === 'strokes'
      ? 'Stroke inside the object, and with Alt or the right button outside it'
      : 'Drag a rough box around the object, or click it';
  },
});
