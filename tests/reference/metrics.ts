// The reference values that have no checker of their own.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { masksByValue, readLabelPicture } from '../../main/formats/common/masks/label-picture.ts';
import { cocoFill } from '../../shared/geometry/coco-fill.ts';
import { packRuns, pixelCount } from '../../shared/geometry/runs.ts';
import {
  confusion,
  featureConfusion,
  featureMeanIou,
  meanIou,
} from '../../shared/metrics/labelbox/built-ins.ts';
import type { Annotation } from '../../shared/model/dataset.ts';
import { cli } from '../support/cli.ts';
import { readJson, scratch } from '../support/files.ts';

function assertClose(got: any, wanted: any, tolerance: number, place: string) {
  if (typeof wanted === 'number')
    return assert.ok(Math.abs(got - wanted) <= tolerance, `${place}: ${got}, not ${wanted}`);
  if (wanted === null) return assert.equal(got, null, place);
  assert.deepEqual(Object.keys(got).sort(), Object.keys(wanted).sort(), place);
  for (const key of Object.keys(wanted)) assertClose(got[key], wanted[key], tolerance, `${place}/${key}`);
}

function polygonFills(reference: string) {
  const cases = readJson(reference, 'coco/polygon-rle.json');
  for (const { polygons, width, height, counts, area } of cases) {
    const { runs } = cocoFill(
      polygons.map((ring: number[]) => [ring]),
      width,
      height,
    );
    assert.deepEqual([packRuns(runs), pixelCount(runs)], [counts, area]);
  }
  console.log(`polygon-rle.json: ${cases.length} passed`);
}

function annotationsOf({
  name,
  answer,
  classifications = [],
  bbox,
  polygon,
  point,
  line,
  mask,
}: any): Annotation[] {
  const chosen = (given: any): string[] => [given].flat().map((each) => each.name);
  if (answer) return chosen(answer).map((label) => ({ label }));
  const flat = (points: any[]) => points.flatMap(({ x, y }) => [x, y]);
  const shape: any =
    (bbox && { kind: 'box', x: bbox.left, y: bbox.top, w: bbox.width, h: bbox.height }) ||
    (polygon && { kind: 'polygon', parts: [[flat(polygon).slice(0, -2)]] }) ||
    (point && { kind: 'points', points: flat([point]) }) ||
    (line && { kind: 'polyline', points: flat(line) }) ||
    masksByValue(readLabelPicture(Buffer.from(mask.png, 'base64'), name)).get(1);
  return [
    {
      label: name,
      shape,
      attributes: Object.fromEntries(classifications.map((each: any) => [each.name, chosen(each.answer)])),
    },
  ];
}

function labelboxBuiltIns(reference: string) {
  const cases = readJson(reference, 'labelbox-metrics/cases.json');
  for (const { name, include_subclasses: nested, iou, tolerance, expected, ...given } of cases) {
    const sides = {
      truth: given.ground_truths.flatMap(annotationsOf),
      predictions: given.predictions.flatMap(annotationsOf),
    };
    const got = {
      miou_metric: meanIou(sides, nested),
      feature_miou_metric: Object.fromEntries(featureMeanIou(sides, nested)),
      confusion_matrix_metric: confusion(sides, nested, iou),
      feature_confusion_matrix_metric: Object.fromEntries(featureConfusion(sides, nested, iou)),
    };
    assertClose(got, expected, tolerance, name);
  }
  console.log(`Labelbox's built-ins: ${cases.length} passed`);
}

function cocoFromProjects(reference: string) {
  const folder = path.join(reference, 'coco');
  const names = fs
    .readdirSync(folder)
    .filter((name) => fs.existsSync(path.join(folder, name, 'expected.json')));
  for (const name of names) {
    const [root, { iouType, stats }] = [scratch(), readJson(folder, name, 'expected.json')];
    assert.equal(cli('import', root, path.join(folder, name, 'truth.json')).status, 0);
    assert.equal(
      cli('import', root, path.join(folder, name, 'predictions.json'), '--as', 'predictions').status,
      0,
    );
    assertClose(
      JSON.parse(cli('eval', root, '--iou-type', iouType, '--json').stdout).stats,
      stats,
      1e-9,
      name,
    );
  }
  console.log(`COCO's cases from a project: ${names.length} passed`);
}

export function checkMetrics(shared: string) {
  for (const check of [polygonFills, labelboxBuiltIns, cocoFromProjects])
    check(path.join(shared, 'reference'));
}
