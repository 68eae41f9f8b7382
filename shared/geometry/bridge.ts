import { reversePath, signedArea, vertexCount } from './path.ts';
import type { Parts, Path } from './path.ts';

/** Long rings are sampled when looking for the shortest bridge; any bridge encloses the same area. */
const MOST_VERTICES_TRIED = 200;

function closestVertices(a: Path, b: Path): [number, number] {
  const stepA = 2 * Math.ceil(vertexCount(a) / MOST_VERTICES_TRIED);
  const stepB = 2 * Math.ceil(vertexCount(b) / MOST_VERTICES_TRIED);
  let best: [number, number] = [0, 0];
  let shortest = Infinity;
  for (let i = 0; i < a.length; i += stepA) {
    const x = a[i] ?? 0;
    const y = a[i + 1] ?? 0;
    for (let j = 0; j < b.length; j += stepB) {
      const gap = (x - (b[j] ?? 0)) ** 2 + (y - (b[j + 1] ?? 0)) ** 2;
      if (gap < shortest) {
        shortest = gap;
        best = [i, j];
      }
    }
  }
  return best;
}

/** Joins parts and holes into one ring that encloses the same area, along bridges of no width. */
export function bridgeRings(parts: Parts): Path {
  let joined: Path = [];
  let direction = 0;
  for (const rings of parts) {
    rings.forEach((given, index) => {
      if (given.length === 0) return;
      if (joined.length === 0) {
        joined = given;
        return;
      }
      direction ||= Math.sign(signedArea(joined)) || 1;
      const wanted = index === 0 ? direction : -direction;
      const ring = Math.sign(signedArea(given)) === -wanted ? reversePath(given) : given;
      const [i, j] = closestVertices(joined, ring);
      joined = joined.slice(0, i + 2).concat(ring.slice(j), ring.slice(0, j + 2), joined.slice(i));
    });
  }
  return joined;
}
