import { boundsOfPaths, signedArea } from './path.ts';
import type { Parts } from './path.ts';
import { sharedArea } from './point.ts';

/** Left x, right x, y at the left, slope and sign of each edge that is not upright, measured from a point. */
function edgesOf(parts: Parts, originX: number, originY: number): number[] {
  const edges: number[] = [];
  for (const rings of parts) {
    rings.forEach((ring, index) => {
      const sign = Math.sign(signedArea(ring)) * (index === 0 ? 1 : -1);
      for (let to = 0, from = ring.length - 2; to < ring.length; from = to, to += 2) {
        const [left, right] = (ring[from] as number) < (ring[to] as number) ? [from, to] : [to, from];
        const [x0, x1] = [(ring[left] as number) - originX, (ring[right] as number) - originX];
        const [y0, y1] = [(ring[left + 1] as number) - originY, (ring[right + 1] as number) - originY];
        if (x1 > x0) edges.push(x0, x1, y0, (y1 - y0) / (x1 - x0), left === from ? sign : -sign);
      }
    });
  }
  return edges;
}

/**
 * The exact area that two regions share, if neither crosses itself. A region is a signed sum of the strips
 * under its edges, so the shared area is a signed sum of what pairs of strips share, with no special cases.
 */
export function sharedRegion(a: Parts, b: Parts): number {
  const [one, other] = [boundsOfPaths(a.flat()), boundsOfPaths(b.flat())];
  if (sharedArea(one, other) === 0) return 0;
  const [p, q] = [edgesOf(a, one.x, one.y), edgesOf(b, one.x, one.y)];
  let sum = 0;
  for (let i = 0; i < p.length; i += 5) {
    for (let j = 0; j < q.length; j += 5) {
      const [left, right] = [
        Math.max(p[i] as number, q[j] as number),
        Math.min(p[i + 1] as number, q[j + 1] as number),
      ];
      if (right <= left) continue;
      const heightOf = (edges: number[], at: number, x: number): number =>
        (edges[at + 2] as number) + (edges[at + 3] as number) * (x - (edges[at] as number));
      const [p0, p1] = [heightOf(p, i, left), heightOf(p, i, right)];
      const [gap0, gap1] = [p0 - heightOf(q, j, left), p1 - heightOf(q, j, right)];
      // The mean of the lower edge is the first's, less the mean of how far that lies above the second.
      const excess =
        gap0 * gap1 < 0 ? Math.max(gap0, gap1) ** 2 / Math.abs(gap0 - gap1) : Math.max(0, gap0 + gap1);
      sum += ((p[i + 4] as number) * (q[j + 4] as number) * (right - left) * (p0 + p1 - excess)) / 2;
    }
  }
  // Regions that only touch leave a trace of rounding.
  return sum > 1e-11 * Math.min(one.w * one.h, other.w * other.h) ? sum : 0;
}
