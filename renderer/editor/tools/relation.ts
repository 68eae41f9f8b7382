import { pathOf } from '../../../shared/geometry/path.ts';
import { centreOf } from '../../../shared/geometry/point.ts';
import type { Point } from '../../../shared/geometry/point.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Shaped } from '../picking.ts';
import { REACH_PX } from './tool.ts';
import type { Tool } from './tool.ts';

type State =
  { name: 'idle'; over?: Shaped } | { name: 'linking'; from: Shaped; over?: Shaped; pointer: Point };

/** From one object to another, by a drag or by two clicks. */
export const relationTool: Tool<State> = {
  initial: { name: 'idle' },

  step(state, event, editor) {
    if (!('at' in event)) return event.type === 'double-click' ? state : { name: 'idle' };
    const [over] = editor.pick(event.at, REACH_PX / editor.zoom).filter(({ isPrelabel }) => !isPrelabel);
    if (state.name === 'idle')
      return event.type === 'down' && over
        ? { name: 'linking', from: over, pointer: event.at }
        : { name: 'idle', over };
    if (event.type === 'move' || over?.id === state.from.id) return { ...state, over, pointer: event.at };
    if (over) editor.relate(state.from, over);
    return { name: 'idle', over };
  },

  sketch(state) {
    const common = { hoverId: state.over?.id, cursor: state.over ? 'pointer' : 'default' };
    if (state.name === 'idle') return common;
    const points = pathOf([centreOf(boundsOf(state.from.shape)), state.pointer]);
    return { ...common, shapes: [{ shape: { kind: 'polyline', points } }] };
  },

  hint: ({ name }) =>
    name === 'idle' ? 'Click or drag from the first object' : 'Now the second object · {tool.cancel} cancels',
};
