import { expect, test } from 'vitest';
import { joining } from './joining.ts';

test('a join takes over answers, relations and parts, and names the answers that it overrules', () => {
  const link = (to: number) => ({ to, name: 'near', twoWay: false });
  const shape = { kind: 'box', x: 0, y: 0, w: 1, h: 1 } as const;
  const all = [
    { id: 1, labelId: 1, attributes: { size: 'large' }, relations: [link(2)] },
    { id: 2, labelId: 1, attributes: { size: 'small', worn: true }, relations: [link(3)] },
    { id: 3, labelId: 1, relations: [link(1), link(2)] },
    { id: 4, labelId: 1, parentId: 2 },
  ];
  expect(joining(all[0]!, [all[1]!], shape, all)).toEqual({
    changes: {
      update: [
        { id: 1, shape, attributes: { size: 'large', worn: true }, relations: [link(3)] },
        { id: 3, relations: [link(1)] },
        { id: 4, parentId: 1 },
      ],
      remove: [2],
    },
    overruled: ['size'],
  });
});
