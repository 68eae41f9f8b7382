// Plants label errors in `indoor`, and counts how many of them its real, weak model points at.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { doubtsAmong } from '../../shared/metrics/label-errors/doubts.ts';
import { evidenceOn } from '../../shared/metrics/label-errors/evidence.ts';
import { readJson } from '../support/files.ts';

const KINDS = ['wrong-label', 'missing-label', 'bad-box', 'spurious-label'] as const;
const [SEEDS, OF_EACH] = [20, 20];

function plant(truth: any, seed: number) {
  let state = seed * 7919 + 13;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = (list: any[]) => list[Math.floor(random() * list.length)];
  const rows = truth.annotations
    .map((row: any) => ({ ...row, turn: random() }))
    .sort((a: any, b: any) => a.turn - b.turn);
  rows.slice(0, 3 * OF_EACH).forEach((row: any, i: number) => {
    const [x, y, w, h] = row.bbox;
    const side = () => (random() < 0.5 ? -1 : 1) * (0.15 + 0.2 * random());
    row.planted = KINDS[i % 3];
    if (row.planted === 'wrong-label')
      row.category_id = pick(rows.filter((other: any) => other.category_id !== row.category_id)).category_id;
    if (row.planted === 'bad-box') row.bbox = [x + side() * w, y + side() * h, w, h];
  });
  for (let i = 0; i < OF_EACH; i++) {
    const [
      { id, width, height },
      {
        category_id,
        bbox: [, , w, h],
      },
    ] = [pick(truth.images), pick(rows)];
    rows.push({
      image_id: id,
      category_id,
      bbox: [random() * (width - w), random() * (height - h), w, h],
      planted: 'spurious-label',
    });
  }
  return rows;
}

const annotationOf = (row: any) => {
  const [x, y, w, h] = row.bbox;
  return {
    label: String(row.category_id),
    shape: { kind: 'box' as const, x, y, w, h },
    score: row.score,
    row,
  };
};

function isOn({ bbox: [ax, ay, aw, ah] }: any, { bbox: [bx, by, bw, bh] }: any) {
  const shared =
    Math.max(0, Math.min(ax + aw, bx + bw) - Math.max(ax, bx)) *
    Math.max(0, Math.min(ay + ah, by + bh) - Math.max(ay, by));
  return shared / (aw * ah + bw * bh - shared) >= 0.5;
}

export function measureLabelErrors(shared: string) {
  const folder = path.join(shared, 'datasets');
  const file = fs
    .readdirSync(path.join(folder, 'indoor'), { recursive: true, encoding: 'utf8' })
    .find((name) => name.endsWith('.json'))!;
  const [truth, predictions] = [path.join('indoor', file), 'indoor-predictions.json'].map((name) =>
    readJson(folder, name),
  );
  const doubtsOn = (rows: any[]) =>
    doubtsAmong(
      truth.images.map(({ id }: any) => {
        const on = (side: any[]) =>
          side.filter((row) => row.image_id === id && row.planted !== 'missing-label').map(annotationOf);
        return evidenceOn(on(rows), on(predictions));
      }),
    ) as any[];
  const clean = doubtsOn(truth.annotations);
  const runs = Array.from({ length: SEEDS }, (_, seed) => {
    const rows = plant(truth, seed + 1);
    const removed = rows.filter((row: any) => row.planted === 'missing-label');
    return doubtsOn(rows).map(({ kind, truth: own, prediction }) => ({
      kind,
      isPlanted: own
        ? own.row.planted === kind
        : removed.some((row: any) => row.image_id === prediction.row.image_id && isOn(row, prediction.row)),
    }));
  });
  const share = (found: any[]) => found.filter(({ isPlanted }) => isPlanted).length / found.length;
  const table = KINDS.map((kind) => {
    const each = runs.map((found) => found.filter((doubt) => doubt.kind === kind));
    return {
      kind,
      precision: +share(each.flat()).toFixed(2),
      'of the first 5': +share(each.flatMap((found) => found.slice(0, 5))).toFixed(2),
      recall: +((share(each.flat()) * each.flat().length) / (SEEDS * OF_EACH)).toFixed(2),
      'with none planted': clean.filter((doubt) => doubt.kind === kind).length,
    };
  });
  console.table(table);
  for (const { kind, precision, recall } of table) assert.ok(precision >= 0.1 && recall >= 0.2, kind);
}
