// The tables are set by hand, since colours chosen by chance seldom suit each other.
import type { Size } from '../../shared/model/dataset.ts';
import type { FruitName } from './fruit/index.ts';
import { board, napkin, plate, type Prop } from './props.ts';
import { linen, marble, slate, terrazzo, tiles, wood, type Surface } from './surfaces.ts';

export interface Recipe {
  size: Size;
  surface: Surface;
  prop?: Prop;
  /** Laid down in this order, so the large ones come first. */
  fruit: FruitName[];
}

const wide = { width: 960, height: 640 };
const tall = { width: 640, height: 900 };
const square = { width: 780, height: 780 };

const oak = wood(['#cda574', '#c49a68', '#d4b083'], '#6f4722', 168);
const walnut = wood(['#5e3e2a', '#6a4730', '#553725'], '#1e1008', 190);
const whitewash = wood(['#e6e0d6', '#ded7cb', '#ebe6de'], '#8f8270', 136);
const bluePaint = wood(['#52788c', '#4b7085', '#5a8093'], '#1d3644', 150);
const charcoal = slate('#33383f');
const greenstone = slate('#2f4441');
const flax = linen('#d9cdb9');
const sage = linen('#9cae9b');
const indigo = linen('#38496b');
const rose = linen('#dfb9ad');
const warmTerrazzo = terrazzo('#ede5d9', ['#d6a98e', '#b3b9a8', '#d5c8b4', '#8e918f']);
const coolTerrazzo = terrazzo('#c9d5d6', ['#f0f2ee', '#9db2b8', '#768c96', '#dccdbb']);
const tealTiles = tiles(['#2f6a6e', '#357376', '#2b6267', '#3a787a'], '#9db3ac', 142);
const creamTiles = tiles(['#ece6da', '#e6dfd1', '#f0ebe1'], '#c4bbab', 164);

const china = plate('#f3f1ec', '#3b5f94');
const stoneware = plate('#e9e1d2', '#8d6f4d');
const celadon = plate('#b4cdc2', '#628577');
const cobalt = plate('#2f4d7a', '#c9b48a');
const maple = board('#dcb985', '#8a5c2a');
const teak = board('#8f5c35', '#3c2010');
const teaTowel = napkin('#ebe5d9', '#44648f');
const redStripe = napkin('#e9e0d0', '#b4503f');
const denim = napkin('#5d7896', '#e9e4d8');

const set = (size: Size, surface: Surface, prop: Prop | undefined, ...fruit: FruitName[]): Recipe => ({
  size,
  surface,
  prop,
  fruit,
});

// prettier-ignore
export const RECIPES: readonly Recipe[] = [
  set(wide, bluePaint, stoneware, 'pear', 'orange', 'apple', 'banana', 'lemon', 'orange', 'strawberry', 'strawberry', 'strawberry'),
  set(wide, charcoal, maple, 'orange', 'orange', 'lemon', 'orange', 'lemon', 'strawberry', 'strawberry'),
  set(wide, marble, cobalt, 'pear', 'lemon', 'pear', 'apple', 'lemon', 'strawberry'),
  set(wide, walnut, teaTowel, 'banana', 'apple', 'pear', 'apple', 'orange', 'strawberry'),
  set(wide, sage, undefined, 'banana', 'orange', 'apple', 'lemon', 'strawberry', 'strawberry', 'strawberry'),
  set(wide, tealTiles, china, 'orange', 'lemon', 'orange', 'lemon', 'apple'),
  set(wide, warmTerrazzo, teak, 'apple', 'pear', 'apple', 'banana', 'strawberry', 'strawberry'),
  set(wide, oak, celadon, 'apple', 'strawberry', 'strawberry', 'strawberry', 'strawberry', 'pear', 'orange'),
  set(tall, indigo, stoneware, 'pear', 'orange', 'lemon', 'apple', 'strawberry'),
  set(wide, whitewash, denim, 'orange', 'lemon', 'orange', 'apple', 'lemon'),
  set(wide, greenstone, undefined, 'banana', 'pear', 'apple', 'orange', 'lemon', 'strawberry'),
  set(square, rose, china, 'pear', 'apple', 'strawberry', 'strawberry', 'lemon'),
  set(wide, coolTerrazzo, undefined, 'banana', 'banana', 'apple', 'orange'),
  set(wide, walnut, china, 'lemon', 'apple', 'lemon', 'pear', 'strawberry', 'strawberry'),
  set(wide, creamTiles, teak, 'banana', 'orange', 'lemon', 'apple', 'strawberry'),
  set(wide, indigo, undefined, 'pear', 'pear', 'orange', 'lemon', 'apple'),
  set(tall, oak, teaTowel, 'banana', 'apple', 'orange', 'strawberry', 'strawberry'),
  set(wide, flax, cobalt, 'apple', 'orange', 'lemon', 'apple', 'pear', 'apple'),
  set(wide, charcoal, redStripe, 'pear', 'apple', 'pear', 'banana', 'strawberry', 'strawberry'),
  set(square, tealTiles, undefined, 'banana', 'orange', 'lemon', 'strawberry', 'strawberry'),
  set(wide, marble, teak, 'orange', 'lemon', 'orange', 'strawberry', 'strawberry', 'pear'),
  set(wide, rose, undefined, 'banana', 'pear', 'lemon'),
  set(wide, oak, undefined, 'banana', 'apple', 'pear', 'orange', 'apple', 'strawberry', 'strawberry'),
  set(wide, greenstone, stoneware, 'orange', 'strawberry', 'strawberry', 'strawberry', 'banana', 'lemon'),
  set(wide, whitewash, celadon, 'apple', 'apple', 'pear', 'banana', 'orange', 'strawberry'),
  set(tall, charcoal, undefined, 'banana', 'orange', 'pear', 'lemon', 'strawberry', 'strawberry'),
  set(wide, sage, maple, 'apple', 'orange', 'pear', 'lemon', 'strawberry', 'strawberry'),
  set(wide, bluePaint, redStripe, 'banana', 'lemon', 'apple', 'orange', 'pear'),
  set(square, warmTerrazzo, cobalt, 'lemon', 'orange', 'lemon', 'strawberry', 'apple'),
  set(wide, walnut, undefined, 'pear', 'orange', 'lemon', 'apple', 'orange', 'lemon'),
  set(wide, indigo, maple, 'banana', 'apple', 'orange', 'pear', 'strawberry', 'strawberry'),
  set(wide, creamTiles, celadon, 'orange', 'pear', 'apple', 'lemon', 'strawberry', 'strawberry'),
  set(wide, flax, denim, 'banana', 'lemon', 'orange', 'apple', 'strawberry'),
  set(tall, marble, celadon, 'apple', 'pear', 'strawberry', 'strawberry', 'orange', 'lemon'),
  set(wide, coolTerrazzo, stoneware, 'pear', 'orange', 'strawberry', 'banana', 'apple', 'lemon'),
];
