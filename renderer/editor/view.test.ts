import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitted, toImage, toScreen, zoomed } from './view.ts';

const stage = { width: 1000, height: 600 };
const image = fc.record({
  width: fc.integer({ min: 100, max: 20_000 }),
  height: fc.integer({ min: 100, max: 20_000 }),
});

test('a fitted image is wholly on the stage, and centred', () => {
  fc.assert(
    fc.property(image, (size) => {
      const view = fitted(size, stage);
      const corner = toScreen(view, { x: size.width, y: size.height });
      expect(Math.min(view.x, view.y)).toBeGreaterThan(0);
      expect(
        Math.abs(stage.width - corner.x - view.x) + Math.abs(stage.height - corner.y - view.y),
      ).toBeLessThanOrEqual(2);
    }),
  );
});

test('zooming in keeps the point under the cursor', () => {
  fc.assert(
    fc.property(image, fc.double({ min: 1, max: 9, noNaN: true }), (size, factor) => {
      const view = fitted(size, stage);
      const held = { x: size.width / 3, y: size.height / 4 };
      const after = toImage(zoomed(view, factor, toScreen(view, held), size, stage), toScreen(view, held));
      expect(Math.hypot(after.x - held.x, after.y - held.y)).toBeLessThan(1e-6);
    }),
  );
});
