// Table tops. Each covers a rectangle from the origin, so that boards and napkins can be cut from them too.
import type { Point } from '../../shared/geometry/point.ts';
import type { Size } from '../../shared/model/dataset.ts';
import { moved, polar } from './outline.ts';
import { times } from './random.ts';
import type { Studio } from './studio.ts';
import { dots, fill, line, ring, softStroke, stroke, tag } from './svg.ts';

export type Surface = (studio: Studio, size: Size) => string;

type Colors = readonly [string, ...string[]];

const ground = ({ width, height }: Size, paint: string): string =>
  tag('rect', { width, height, fill: paint });

const anywhere = ({ random }: Studio, { width, height }: Size): Point => ({
  x: random.between(0, width),
  y: random.between(0, height),
});

const grit = (studio: Studio, size: Size, count: number): string =>
  dots(times(count, () => anywhere(studio, size)));

function clouds(studio: Studio, size: Size, colors: Colors, opacity: number): string {
  const { random, defs } = studio;
  return times(4, () =>
    defs.glow(
      anywhere(studio, size),
      random.between(160, 300),
      random.between(50, 120),
      random.between(-40, -15),
      random.pick(colors),
      opacity,
    ),
  ).join('');
}

/** A line that wanders to the right, like a vein or a cleft in stone. */
function wander({ random }: Studio, from: Point, degrees: number, steps: number): Point[] {
  let [at, drift] = [from, 0];
  return times(steps, () => {
    drift = drift * 0.7 + random.spread(34);
    return (at = polar(random.between(8, 26), degrees + drift, at));
  });
}

export const wood =
  (tones: Colors, grain: string, plank: number): Surface =>
  ({ random }, { width, height }) =>
    times(Math.ceil(height / plank), (row) => {
      const top = row * plank;
      const [phase, wave, knot] = [random.between(0, 6), random.between(130, 260), random.between(0, width)];
      const fibre = (): string => {
        const [share, from] = [random.between(0.02, 0.98), random.between(-0.4, 0.7) * width];
        const sway = Math.sin(share * Math.PI);
        return line(
          times(random.between(12, 34), (step) => {
            const x = from + step * 24;
            const swell = Math.tanh((share - 0.5) * 14) * 13 * Math.exp(-(((x - knot) / 80) ** 2));
            return {
              x,
              y: top + share * plank + sway * (Math.sin(x / wave + phase + share * 2) * 9 + swell),
            };
          }),
        );
      };
      const fibres = (per100: number): string => times((per100 * plank) / 100, fibre).join('');
      return (
        tag('rect', { y: top, width, height: plank, fill: random.pick(tones) }) +
        stroke(fibres(4), grain, 5, 0.07) +
        stroke(fibres(5), grain, 2.6, 0.11) +
        stroke(fibres(10), grain, 0.9, 0.24) +
        stroke(fibres(5), '#fff', 1.2, 0.09) +
        (row > 0
          ? stroke(`M0 ${top}H${width}`, '#1c1008', 3, 0.55) +
            stroke(`M0 ${top + 2.5}H${width}`, '#fff', 1.5, 0.16)
          : '')
      );
    }).join('');

/** A paint. A small tile of threads renders far faster than threads as long as the cloth. */
export function weave({ random, defs }: Studio, color: string): string {
  const size = { width: 128, height: 128 };
  const thread = (index: number): string => {
    const [at, shade] = [index - (index % 2), random.pick(['#fff', '#000'])];
    const d = index % 2 ? `M0 ${at}h128v1H0Z` : `M${at} 0h1v128h-1Z`;
    return fill(d, shade, random.between(0.02, shade === '#fff' ? 0.1 : 0.06));
  };
  return defs.add(
    'pattern',
    { patternUnits: 'userSpaceOnUse', ...size },
    ground(size, color),
    ...times(128, thread),
  );
}

export const linen =
  (color: string): Surface =>
  (studio, size) => {
    const { random, defs } = studio;
    const fold = (): string => {
      const [at, degrees] = [anywhere(studio, size), random.between(35, 60)];
      return (
        defs.glow(at, 320, 30, degrees, '#000', 0.07) +
        defs.glow(polar(30, degrees - 90, at), 320, 26, degrees, '#fff', 0.08)
      );
    };
    return ground(size, weave(studio, color)) + times(2, fold).join('');
  };

export const slate =
  (color: string): Surface =>
  (studio, size) => {
    const clefts = times(16, () => wander(studio, anywhere(studio, size), -22, 22));
    return (
      ground(size, color) +
      clouds(studio, size, ['#aebccb', '#05070a'], 0.12) +
      stroke(clefts.map(line).join(''), '#000', 2.2, 0.14) +
      stroke(
        clefts.map((cleft) => line(cleft.map((point) => moved(point, { x: 0, y: -2 })))).join(''),
        '#fff',
        1.2,
        0.06,
      ) +
      stroke(grit(studio, size, 900), '#fff', 1.5, 0.11)
    );
  };

export const marble: Surface = (studio, size) => {
  const veins = (count: number, degrees: number, steps: number): string =>
    times(count, () =>
      line(wander(studio, moved(anywhere(studio, size), { x: -300, y: -160 }), degrees, steps)),
    ).join('');
  return (
    ground(size, '#efedea') +
    clouds(studio, size, ['#9ea2ab', '#b8ad9c'], 0.18) +
    softStroke(veins(5, 32, 60), '#808080', 8, 0.2, 3) +
    stroke(veins(12, 38, 40), '#7c808c', 1, 0.22)
  );
};

export const terrazzo =
  (color: string, chips: Colors): Surface =>
  (studio, size) => {
    const { random } = studio;
    const chip = (radius: number): string => {
      const [at, turn] = [anywhere(studio, size), random.between(0, 360)];
      return ring(
        times(5, (corner) =>
          polar(radius * random.between(0.45, 1.2), turn + corner * 72 + random.spread(30), at),
        ),
      );
    };
    const scatter = (): string =>
      [...times(7, () => chip(19)), ...times(34, () => chip(8)), ...times(110, () => chip(3))].join('');
    return ground(size, color) + chips.map((tone) => fill(scatter(), tone)).join('');
  };

export const tiles =
  (glazes: Colors, grout: string, side: number): Surface =>
  ({ random, defs }, size) => {
    const columns = Math.ceil(size.width / side) + 1;
    const shift = { x: random.between(0, side), y: random.between(0, side) };
    const tile = (index: number): string => {
      const [x, y] = [(index % columns) * side - shift.x, Math.floor(index / columns) * side - shift.y];
      const middle = { x: x + side / 2 + random.spread(12), y: y + side / 2 + random.spread(12) };
      return (
        tag('rect', { x, y, width: side - 4, height: side - 4, rx: 5, fill: random.pick(glazes) }) +
        stroke(
          `M${Math.round(x + 3)} ${Math.round(y + side - 10)}v${13 - side}h${side - 13}`,
          '#fff',
          2,
          0.16,
        ) +
        defs.glow(middle, side * 0.45, side * 0.28, random.between(0, 180), '#fff', 0.07)
      );
    };
    return ground(size, grout) + times(columns * (Math.ceil(size.height / side) + 1), tile).join('');
  };
