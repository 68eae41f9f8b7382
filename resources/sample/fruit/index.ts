import type { Drawing, Studio } from '../studio.ts';
import { apple } from './apple.ts';
import { banana } from './banana.ts';
import { lemon, orange } from './citrus.ts';
import { pear } from './pear.ts';
import { strawberry } from './strawberry.ts';

export type FruitName = 'apple' | 'banana' | 'lemon' | 'orange' | 'pear' | 'strawberry';

interface Fruit {
  draw(studio: Studio): Drawing;
  /** Evens out the sizes at which they are drawn. */
  scale: number;
  /** How far its shadow falls. */
  height: number;
  /** Of its polygon. A fruit without is labelled with a box. */
  vertices?: number;
}

export const FRUIT: Record<FruitName, Fruit> = {
  apple: { draw: apple, scale: 0.96, height: 32, vertices: 24 },
  banana: { draw: banana, scale: 1.1, height: 20, vertices: 32 },
  lemon: { draw: lemon, scale: 0.95, height: 26, vertices: 24 },
  orange: { draw: orange, scale: 1, height: 30 },
  pear: { draw: pear, scale: 1, height: 28, vertices: 26 },
  strawberry: { draw: strawberry, scale: 0.86, height: 17, vertices: 18 },
};
