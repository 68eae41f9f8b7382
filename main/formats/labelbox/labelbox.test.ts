import path from 'node:path';
import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { picture, readJson, readText, scratch, tree } from '../../../tests/support/files.ts';
import { pdfOf } from '../../../tests/support/pdfs.ts';
import { Task } from '../../jobs/task.ts';
import { readDataset } from '../reading/read-dataset.ts';
import { labelPng } from '../common/masks/label-png.ts';
import { planExport } from '../writing/write-dataset.ts';

const ndjson = (...lines: unknown[]) =>
  lines.map((each) => (typeof each === 'string' ? each : JSON.stringify(each))).join('\n');
const on = (globalKey: string, keys: object) => ({ dataRow: { globalKey }, name: 'cat', ...keys });
const bbox = (left = 1) => ({ top: 2, left, height: 4, width: 3 });
const png = (values: number[], as: any = 'rgb') =>
  Buffer.from(labelPng({ width: 2, height: 2 }, Uint32Array.from(values), as));
const linesIn = (out: string) =>
  readText(out, 'annotations/default.ndjson')
    .trim()
    .split('\n')
    .map((each) => JSON.parse(each));
const timeline = ({ annotations }: any) =>
  annotations.map(
    (a: any) =>
      `${a.label} ${a.frame}${a.lastFrame ? `-${a.lastFrame}` : ''}${a.attributes?.outside ? ' out' : ''}`,
  );

async function opened(files: any) {
  const root = await tree(files);
  const { dataset, lineErrors } = await readDataset({ root }, new Task());
  return { ...(await read(root)), root, dataset, lineErrors };
}

async function expectRoundTrip({ root, items }: any) {
  const { out, losses } = await convert(root, 'labelbox');
  const facts = (all: any[]) =>
    JSON.parse(
      JSON.stringify(all, (key, value) =>
        ['file', 'labelFile', 'sourceId'].includes(key) ? undefined : value,
      ),
    );
  expect([losses, facts((await read(out)).items)]).toEqual([[], facts(items)]);
  expect((await read(path.join(out, 'annotations/default.ndjson'))).items).toEqual((await read(out)).items);
  return out;
}

test('lines find their rows, replace by uuid, nest answers, and are refused one by one', async () => {
  const axles = {
    name: 'axles',
    answers: [{ name: 'two', classifications: [{ name: 'why', answer: 'seen' }] }],
  };
  const got = await opened({
    'images/a.jpg': picture(),
    'labels.ndjson': ndjson(
      on('a.jpg', { uuid: 'u1', bbox: bbox(9) }),
      { dataRow: { id: 'r2' }, schemaId: 's', uuid: 'u1', location: { start: 3, end: 3 } },
      on('a.jpg', { name: 'near', relationship: { source: 'u1', target: 'u2', type: 'bidirectional' } }),
      on('a.jpg', {
        uuid: 'u1',
        bbox: bbox(),
        confidence: 0.5,
        classifications: [{ name: 'kind', answer: { name: 'truck' }, classifications: [axles] }],
      }),
      on('a.jpg', { uuid: 'u2', point: { x: '1,5', y: 2 } }),
      on('a.jpg', { uuid: 'u2', point: { x: 1 } }),
      '{"cut',
      on('a.jpg', { name: 'time', answer: { name: 'night' } }),
      on('a.jpg', { name: 'tags', answer: [{ name: 'street', confidence: 0.25 }] }),
      on('a.jpg', { metricValue: 0.1 }),
    ),
  });
  expect(got.items).toMatchObject([
    {
      key: 'a.jpg',
      size: { width: 80 },
      metadata: { time: 'night' },
      metrics: [{ name: 'iou', value: 0.1 }],
      annotations: [
        {
          sourceId: 'u1',
          score: 0.5,
          shape: { x: 1, y: 2, w: 3, h: 4 },
          attributes: { kind: 'truck', 'kind/truck/axles': ['two'], 'kind/truck/axles/two/why': 'seen' },
          relations: [{ to: 1, name: 'near', twoWay: true }],
        },
        { shape: { points: [1.5, 2] } },
        { label: 'street', score: 0.25 },
      ],
    },
    { sourceId: 'r2', kind: 'text', annotations: [{ label: 's', span: { start: 3, end: 4 } }] },
  ]);
  expect(got.dataset.questions).toMatchObject([
    {
      scope: 'object',
      label: 'cat',
      definition: { type: 'radio', options: [{ questions: [{ type: 'checklist' }] }] },
    },
    { scope: 'item', definition: { name: 'time', type: 'radio' } },
  ]);
  const error = '"y" is nothing. It must be a number.';
  expect(got.lineErrors).toEqual([
    { lineNumber: 6, error, dataRowId: 'a.jpg', predictions: [{ predictionNumber: 1, error, uuid: 'u2' }] },
    { lineNumber: 7, error: expect.stringContaining('JSON'), predictions: [] },
  ]);

  const out = await expectRoundTrip(got);
  expect(linesIn(out)).toEqual(linesIn((await convert(got.root, 'labelbox')).out));
  expect(linesIn(out).slice(-2)).toEqual([
    {
      uuid: expect.stringMatching(/^[\da-f-]{36}$/),
      dataRow: { globalKey: 'a.jpg' },
      metricValue: 0.1,
      aggregation: 'ARITHMETIC_MEAN',
    },
    {
      uuid: expect.any(String),
      dataRow: { id: 'r2' },
      name: 's',
      location: { start: 3, end: 3 },
      classifications: [],
    },
  ]);
  expect(readJson(out, 'ontology.json').tools.map(({ tool }: any) => tool)).toEqual([
    'rectangle',
    'point',
    'named-entity',
    'edge',
  ]);
});

test('masks come inline or from a local file, and must fit their item', async () => {
  const url = 'https://example.com/x%2Fm.png?Expires=1';
  const { items, said } = await opened({
    'a.png': picture(2, 2, 'png'),
    'b.png': picture(3, 3, 'png'),
    'masks/m.png': png([0xff0000, 0, 0, 0x00ff00]),
    'in.json': [
      on('a', { mask: { png: png([0, 1, 0, 0], 'grey8').toString('base64') } }),
      on('a', {
        mask: { imBytes: png([0, 0, 255, 0], 'grey8').toString('base64'), colorRGB: [255, 255, 255] },
      }),
      on('a', { mask: { instanceURI: url, colorRGB: [0, 255, 0] } }),
      on('a', { mask: { instanceURI: url, colorRGB: [0, 0, 9] } }),
      on('a', { mask: { instanceURI: 'https://example.com/a.png' } }),
      on('b', { mask: { instanceURI: url } }),
    ],
  });
  expect(items[0].annotations.map(({ shape }: any) => shape.runs)).toEqual([
    [2, 1, 1],
    [1, 1, 2],
    [3, 1],
  ]);
  expect(said).toMatch(
    /no pixel of the colour #000009[^]*as masks\/a.png[^]*is 2 x 2, but its item is 3 x 3/,
  );
});

test('a video has tracks, ranges and composite masks, with frames from 1', async () => {
  const keyframes = (...frames: number[]) => ({
    keyframes: frames.map((frame) => ({ frame, bbox: bbox(frame) })),
  });
  const frames = [1, 2].map((index) => ({ index, imBytes: png([9, 0, 0, 0]).toString('base64') }));
  const got = await opened({
    'v.ndjson': ndjson(
      on('v.mp4', { name: 'sky', answer: [{ name: 'sun', frames: [{ start: 2, end: 4 }] }] }),
      on('v.mp4', { segments: [keyframes(1, 5), keyframes(9)] }),
      on('v.mp4', { masks: { frames, instances: [{ name: 'dog', colorRGB: [0, 0, 9] }] } }),
    ),
  });
  expect(timeline(got.items[0]).join()).toBe(
    'sun 1-3,cat 0,cat 4,cat 5 out,cat 8,cat 9 out,dog 0,dog 1,dog 2 out',
  );
  expect(linesIn(await expectRoundTrip(got)).slice(0, 2)).toMatchObject([
    { name: 'sky', answer: [{ name: 'sun' }], frames: [{ start: 2, end: 4 }] },
    { segments: [keyframes(1, 5), keyframes(9)] },
  ]);
});

test('what Labelbox would refuse is said beforehand', async () => {
  const at = (frame: number, x: number, more = {}) => ({
    label: 'cat',
    track: 1,
    frame,
    shape: { kind: 'box', x, y: 0, w: 1, h: 1 },
    ...more,
  });
  const annotations = [at(0, 0, { score: 0.5 }), at(4, 8, { attributes: { outside: true } }), at(7, 1)];
  const item = { key: 'é.mp4', name: 'v', extension: '.mp4', subset: 'default', kind: 'video', annotations };
  const dataset: any = { labels: [{ name: 'cat' }], subsets: [], items: () => [item] };
  const { plan, write } = await planExport(dataset, { format: 'labelbox', saveMedia: false }, new Task());
  expect([...plan.losses, ...plan.notes].map(({ code }) => code)).toEqual([
    'video-scores',
    'track-ends',
    'refused-keys',
  ]);
  const out = path.join(scratch(), 'out');
  await write(out);
  expect(linesIn(out)[0].segments).toMatchObject([
    { keyframes: [{ frame: 1 }, { frame: 4, bbox: { left: 6 } }] },
    { keyframes: [{ frame: 8 }] },
  ]);
});

test("a PDF's boxes become points, on pages from 0", async () => {
  const got = await opened({
    'd.pdf': pdfOf([{}, {}, { size: [800, 600], rotate: 90 }]),
    'd.ndjson': ndjson(
      ...['POINTS', 'INCHES', 'PIXELS', 'PERCENT'].map((unit) =>
        on('d.pdf', { bbox: bbox(), page: 2, unit }),
      ),
      on('d.pdf', { textSelections: [{ groupId: 'g', tokenIds: ['t'], page: 1 }] }),
      on('absent.pdf', { bbox: bbox(), page: 0, unit: 'PERCENT' }),
    ),
  });
  expect(got.items[0].annotations).toMatchObject([
    ...[
      [1, 2],
      [72, 144],
      [1, 2],
      [6, 16],
    ].map(([x, y]) => ({ frame: 2, shape: { x, y } })),
    { span: { selections: [{ page: 0 }] } },
  ]);
  expect(got.said).toContain('d.ndjson:6 A box in PERCENT needs its PDF');
  await expectRoundTrip(got);
});

test('the GeoJSON form is read feature by feature, with names from an ontology', async () => {
  const ring = [
    [0, 0],
    [4, 0],
    [4, 4],
    [0, 0],
  ];
  const feature = (uuid: string, type: string) => ({
    properties: { schema: { id: 's' }, uuid },
    geometry: { type, coordinates: [[ring], [ring]] },
  });
  const features = [feature('a', 'MultiPolygon'), feature('b', 'Circle')];
  const { items, lineErrors } = await opened({
    'ontology.json': { tools: [{ tool: 'polygon', name: 'roof', featureSchemaId: 's' }] },
    'old.ndjson': ndjson({ type: 'FeatureCollection', properties: { dataRow: { id: 'r' } }, features }),
  });
  expect(items[0].annotations).toMatchObject([
    { label: 'roof', shape: { parts: Array(2).fill([[0, 0, 4, 0, 4, 4]]) } },
  ]);
  expect(lineErrors).toMatchObject([
    { lineNumber: 1, dataRowId: 'r', predictions: [{ predictionNumber: 2, uuid: 'b' }] },
  ]);
});

test('the first export has a record for each label, and every frame of a video', async () => {
  const frame = (frameNumber: number, keyframe: boolean) => ({
    frameNumber,
    objects: [{ featureId: 'f', title: 'cat', keyframe, bbox: bbox() }],
  });
  const row = { 'DataRow ID': 'r', 'External ID': 'v.mp4' };
  const { items } = await opened({
    'export.json': [
      { ...row, Label: {}, Skipped: true },
      { ...row, Label: [frame(1, true), frame(2, false), frame(3, false), frame(7, true)] },
      { ...row, Label: { frames: 'https://example.com/frames' }, 'Created By': 'bo' },
    ],
  });
  expect(items).toMatchObject([{ name: 'v', sourceId: 'r', layers: [{ name: 'bo' }] }]);
  expect(timeline(items[0]).join()).toBe('cat 0,cat 2,cat 3 out,cat 6,cat 7 out');
});

test('the second export has layers, metadata, relations and segments', async () => {
  const object = (feature_id: string) => ({ feature_id, name: 'cat', bounding_box: bbox() });
  const annotations = {
    objects: [object('a'), object('b'), { name: 'car', annotation_kind: 'ImageCuboid', cuboid: {} }],
    classifications: [{ name: 'note', text_answer: { content: 'dim' } }],
    relationships: [{ name: 'sees', unidirectional_relationship: { source: 'b', target: 'a' } }],
  };
  const sky = { feature_id: 'q', name: 'sky', radio_answer: { feature_id: 'o', name: 'sun' } };
  const video = {
    frames: {
      3: { objects: { t: object('t') }, classifications: [sky] },
      9: { objects: { t: object('t') } },
    },
    segments: { t: [[3, 9]], q: [[3, 6]] },
    key_frame_feature_map: { t: { 3: true, 9: true } },
  };
  const { items, said } = await opened({
    'train/a.jpg': picture(),
    'export.ndjson': ndjson(
      {
        data_row: { id: 'r', external_id: 'a.jpg', row_data: 'https://example.com/1-a.jpg' },
        metadata_fields: [{ schema_name: 'lens', value: 35 }],
        projects: {
          p: {
            labels: [
              { annotations },
              { label_details: { created_by: 'bo' }, annotations: { objects: [object('c')] } },
            ],
          },
        },
        experiments: {
          e: { runs: { r: { name: 'net', predictions: [{ annotations: { objects: [object('d')] } }] } } },
        },
      },
      { data_row: { id: 'v', global_key: 'clip' }, projects: { p: { labels: [{ annotations: video }] } } },
    ),
  });
  expect(items[0]).toMatchObject({
    name: 'a',
    subset: 'train',
    metadata: { lens: 35, note: 'dim' },
    annotations: [{}, { relations: [{ to: 0, name: 'sees' }] }],
    layers: [
      { name: 'bo', kind: 'annotator' },
      { name: 'net', kind: 'predictions' },
    ],
  });
  expect(timeline(items[1]).join()).toBe('cat 2,cat 8,cat 9 out,sun 2-5');
  expect(said).toContain('export.ndjson:1 Annotation 3: Its kind is ImageCuboid, which we do not hold.');
});
