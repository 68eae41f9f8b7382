import type { Point } from '../../../shared/geometry/point.ts';
import { AIMING, onImage } from './tool.ts';
import type { Tool, ToolContext } from './tool.ts';

type State = { name: 'idle' } | { name: 'pressed'; at: Point };

/** One spot, which can still be moved until the button is let go. */
function spotTool(hint: string, use: (at: Point, editor: ToolContext) => void): Tool<State> {
  return {
    initial: { name: 'idle' },
    step(state, event, editor) {
      if (!('at' in event)) return { name: 'idle' };
      const at = onImage(event.at, editor);
      if (state.name === 'idle')
        return event.type === 'down' && !event.alternate ? { name: 'pressed', at } : state;
      if (event.type !== 'up') return { name: 'pressed', at };
      use(at, editor);
      return { name: 'idle' };
    },
    sketch: (state) => ({ ...AIMING, hotHandle: state.name === 'pressed' ? state.at : undefined }),
    hint: () => hint,
  };
}

export const pointTool = spotTool('Click to set a point · {tool.select} to adjust', ({ x, y }, editor) =>
  editor.add({ kind: 'points', points: [x, y] }),
);

export const commentTool = spotTool('Click the spot that is wrong · {tool.cancel} cancels', (at, editor) =>
  editor.pin(at),
);
