// A skeleton's template is a drawing, 100 units square, of circles for its points and lines for its joints.
import { boundsOfPaths } from '../../../shared/geometry/path.ts';
import { round } from '../../../shared/geometry/point.ts';
import type { SkeletonTemplate } from '../../../shared/model/dataset.ts';
import { jointIndexes, poseOf } from '../../../shared/model/skeletons.ts';
import { toNumbers } from '../files/decode-text.ts';
import { childrenNamed, parseXml, xmlElement } from '../files/xml.ts';

export function templateOf(points: string[], svg: string): SkeletonTemplate {
  const outer = parseXml(`<g>${svg}</g>`);
  const drawing = childrenNamed(outer, 'svg')[0] ?? outer;
  const circles = childrenNamed(drawing, 'circle').map(({ attributes }) => attributes);
  const byName = new Map(circles.map((circle) => [circle['data-label-name'], circle]));
  const nodes = points.map((name, i) => byName.get(name) ?? circles[i]);
  const numbers = new Map(nodes.map((node, i) => [node?.['data-node-id'], i + 1]));
  const joints = childrenNamed(drawing, 'line')
    .map(({ attributes }) =>
      ['from', 'to'].map((end) => numbers.get(attributes[`data-node-${end}`] ?? '') ?? 0),
    )
    .filter((joint) => !joint.includes(0));
  const places = toNumbers(nodes.flatMap((node) => [node?.cx, node?.cy]));
  const { x, y, w, h } = boundsOfPaths([places ?? []]);
  const pose = places?.map((value, i) => round(i % 2 ? (value - y) / (h || 1) : (value - x) / (w || 1), 4));
  return { points, joints, pose };
}

export function svgOf(template: SkeletonTemplate): string {
  const { points } = template;
  const turn = (2 * Math.PI) / points.length;
  const pose =
    poseOf(template) ??
    points.flatMap((_, i) => [1 + Math.sin(i * turn), 1 - Math.cos(i * turn)].map((n) => n / 2));
  const at = (index: number): number[] =>
    [0, 1].map((axis) => round(10 + 80 * (pose[2 * index + axis] ?? 0.5), 2));
  const lines = jointIndexes(template).map(([from, to]) => {
    const [x1, y1, x2, y2] = [...at(from), ...at(to)];
    const ends = { 'data-node-from': from + 1, 'data-node-to': to + 1 };
    return xmlElement('line', '', { x1, y1, x2, y2, 'data-type': 'edge', ...ends });
  });
  const circles = points.map((name, i) => {
    const [cx, cy] = at(i);
    const ids = { 'data-element-id': i + 1, 'data-node-id': i + 1, 'data-label-name': name };
    return xmlElement('circle', '', { r: 0.75, cx, cy, 'data-type': 'element node', ...ids });
  });
  return [...lines, ...circles].join('\n');
}
