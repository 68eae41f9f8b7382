import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asked } from '../../../shared/model/questions.ts';
import { mask } from '../../../tests/support/arbitraries.ts';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, picture, readJson, readText, tree } from '../../../tests/support/files.ts';
import { Task } from '../../jobs/task.ts';
import { openInput } from '../../operations/open-input.ts';
import { decodeBrush, encodeBrush } from './brush.ts';
import { sequenceOf } from './tracks.ts';

const result = (type: string, from_name: string, value: object, more = {}) => ({
  from_name,
  to_name: 'it',
  type,
  value,
  ...more,
});
const box = (label: string, more = {}, rotation = 0) =>
  result(
    'rectanglelabels',
    'label',
    { x: 10, y: 20, width: 20, height: 10, rotation, rectanglelabels: [label] },
    more,
  );
const task = (data: object, ...results: object[]) => ({ data, annotations: [{ result: results }] });
const content = ({ items }: any) =>
  items
    .toSorted((a: any, b: any) => a.key.localeCompare(b.key))
    .map(({ name, kind, metadata, annotations, layers }: any) => ({
      name,
      kind,
      metadata,
      layers,
      annotations: annotations.map((each: any) => ({ ...each, sourceId: undefined })),
    }));

async function roundTrip(files: any) {
  const input = await tree(files);
  const [first, { out, losses }] = [await read(input), await convert(input, 'label-studio')];
  expect([content(await read(out)), losses]).toEqual([content(first), []]);
  return { ...first, input, out };
}

test('a rectangle turns about its corner, an ellipse about its centre, and an upload finds its original', async () => {
  const ellipse = result(
    'ellipse',
    'e',
    { x: 50, y: 50, radiusX: 10, radiusY: 10, rotation: 30 },
    { id: 'e', parentID: 'b' },
  );
  const relation = { type: 'relation', from_id: 'b', to_id: 'e', direction: 'left', labels: ['on'] };
  const { items } = await roundTrip({
    'a.jpg': picture(200, 100),
    'export.json': [
      task({ image: '/data/upload/3/0a1b2c3d-a.jpg' }, box('cat', { id: 'b' }, 90), ellipse, relation),
    ],
  });
  expect(items[0]!.annotations).toMatchObject([
    { label: 'cat', shape: { kind: 'rotated-box', x: -5, y: 35, w: 40, h: 10, angle: 90 } },
    {
      shape: { kind: 'ellipse', x: 80, y: 40, w: 40, h: 20, angle: 30 },
      parent: 0,
      relations: [{ to: 0, name: 'on' }],
    },
  ]);
});

test('ground truth comes first, and a run is only the predictions', async () => {
  const annotations = [
    { was_cancelled: true, result: [] },
    { completed_by: 7, result: [box('second', { id: 'a' })] },
    { ground_truth: true, result: [box('truth')] },
  ];
  const predictions = [{ model_version: 'v1', score: 0.5, result: [box('guess', { id: 'a' })] }];
  const { items, input } = await roundTrip({
    'export.json': [
      { data: { image: 'https://example.com/a.jpg' }, annotations, predictions },
      task({ image: 'b.jpg' }, box('truth')),
    ],
  });
  expect(items[0]).toMatchObject({
    normalized: true,
    metadata: { source_url: 'https://example.com/a.jpg' },
    annotations: [{ label: 'truth', shape: { x: 0.1, y: 0.2, w: 0.2, h: 0.1 } }],
    layers: [{ name: 'annotator 7' }, { name: 'v1', kind: 'predictions', annotations: [{ score: 0.5 }] }],
  });
  const run = await read(input, { runOn: [] });
  expect(run.items.map((item) => item.annotations.map(({ label }) => label))).toEqual([['guess'], []]);
});

test('scored annotations are written as a prediction', async () => {
  const { out } = await roundTrip({ 'a.json': [task({ image: 'a.jpg' }, box('cat', { score: 0.25 }))] });
  expect(readJson(out, 'tasks.json')).toMatchObject([{ annotations: [], predictions: [{ score: 0.25 }] }]);
});

test('a config gives labels and questions, which are written back as the same controls', async () => {
  const { items, input, out } = await roundTrip({
    'config.xml': `<View><Text name="it" value="$review"/>
      <Labels name="ner" toName="it"><Label value="Person" alias="PER" background="red"/></Labels>
      <Choices name="mood" toName="it"><Choice value="glad"/><Choice value="sad"/></Choices>
      <Taxonomy name="topic" toName="it"><Choice value="pets"><Choice value="cats"/></Choice></Taxonomy>
      <Rating name="stars" toName="it" maxRating="3"/>
      <Choices name="role" toName="it" perRegion="true" whenLabelValue="Person"><Choice value="vet"/></Choices>
      <Number name="years" toName="it" perRegion="true" visibleWhen="choice-selected" whenTagName="role" whenChoiceValue="vet"/>
    </View>`,
    'export.json': [
      task(
        { review: '🙂 Ann, Bo', stars: 9 },
        result('labels', 'ner', { start: 2, end: 5, text: 'Ann', labels: ['PER'] }, { id: 'a' }),
        result('choices', 'role', { start: 2, end: 5, choices: ['vet'] }, { id: 'a' }),
        result('number', 'years', { start: 2, end: 5, number: 4 }, { id: 'a' }),
        result('labels', 'ner', { start: 8, end: 10, text: 'Bo', labels: ['PER'] }),
        result('choices', 'mood', { choices: ['glad'] }),
        result('taxonomy', 'topic', { taxonomy: [['pets', 'cats']] }),
        result('rating', 'stars', { rating: 2 }),
      ),
    ],
  });
  expect(items[0]).toMatchObject({
    metadata: {
      text: '🙂 Ann, Bo',
      topic: ['pets'],
      'topic/pets/topic': ['cats'],
      stars: 2,
      'stars (data)': 9,
    },
    annotations: [
      { label: 'Person', span: { start: 2, end: 5 }, attributes: { role: 'vet', 'role/vet/years': 4 } },
      { span: { start: 7, end: 9 } },
      { label: 'glad' },
    ],
  });
  const ontology = (folder: string) =>
    openInput(folder, {}, new Task(), async ({ dataset }) => [dataset.labels, dataset.questions] as const);
  const [labels, questions] = await ontology(input);
  expect(labels[0]).toEqual({ name: 'Person', color: '#ff0000', allowedKinds: ['span'] });
  expect([...asked(questions!.map((each) => each.definition))].map(({ key }) => key).join()).toBe(
    'topic,topic/pets/topic,stars,role,role/vet/years',
  );
  expect(await ontology(out)).toEqual([labels, questions]);
  expect(readText(out, 'config.xml')).toContain('<Rating name="stars" toName="text" maxRating="3"/>');
});

test('frames count from 1, and each kind of media is a project of its own', async () => {
  const at = (frame: number, enabled: boolean) => ({ frame, enabled, x: 0, y: 50, width: 10, height: -10 });
  const { items, out } = await roundTrip({
    'a.json': [
      task(
        { video: 'a.mp4' },
        result('videorectangle', 'box', { sequence: [at(1, true), at(5, false)], labels: ['car'] }),
        result('timelinelabels', 'time', { ranges: [{ start: 2, end: 4 }], timelinelabels: ['rain'] }),
      ),
      task({ audio: 'a.wav' }, result('labels', 'label', { start: 1, end: 2, labels: ['beat'] })),
      task(
        { html: '<p>Hi</p>' },
        result('labels', 'label', { start: '/p[1]', end: '/p[1]', startOffset: 0, endOffset: 2 }),
      ),
    ],
  });
  expect(items[0]!.annotations).toMatchObject([
    { frame: 0, track: 1, shape: { y: 0.4, h: 0.1 } },
    { frame: 4, track: 1 },
    { frame: 5, track: 1, attributes: { outside: true } },
    { label: 'rain', frame: 1, lastFrame: 3 },
  ]);
  expect(
    filesIn(out)
      .filter((file) => file.endsWith('.xml'))
      .join(),
  ).toBe('audio/config.xml,html/config.xml,video/config.xml');
  const keyframe = (frame: number, outside: boolean): any => ({
    frame,
    track: 1,
    attributes: { outside },
    shape: { kind: 'box', x: frame, y: 0, w: 1, h: 1 },
  });
  expect(sequenceOf([keyframe(0, false), keyframe(4, true)], { width: 100, height: 100 })[1]).toMatchObject({
    frame: 4,
    enabled: false,
    x: 3,
  });
});

test('a brush mask goes row by row', () => {
  // 2 x 2, with only the top right pixel: 4 bytes of 0, 4 of 255 and 8 of 0.
  const bits =
    '10000'.padStart(32, '0') +
    '00111 0010 0011 0111 1111' +
    '1 00 011 00000000 1 00 011 11111111 1 00 111 00000000 00000';
  const bytes = bits
    .replaceAll(' ', '')
    .match(/.{8}/g)!
    .map((byte) => parseInt(byte, 2));
  const decoded = decodeBrush(bytes, { width: 2, height: 2 });
  expect([decoded.runs, encodeBrush(decoded)]).toEqual([[2, 1, 1], bytes]);
  fc.assert(fc.property(mask, (each) => void expect(decodeBrush(encodeBrush(each), each)).toEqual(each)));
});

test('what is not held is reported, result by result', async () => {
  const { items, said } = await read(
    await tree({
      'a.json': [
        task(
          { image: 'a.jpg' },
          box('cat'),
          box('dog', { item_index: 1 }),
          result('chatmessage', 'chat', { chatmessage: {} }),
        ),
        task({ image: 'b.jpg' }, result('rectangle', 'r', { x: 'left', y: 0, width: 1, height: 1 })),
      ],
    }),
  );
  expect(items.map(({ annotations }) => annotations.length)).toEqual([1, 0]);
  expect(said).toMatch(/a.json:2 .*not on the task's main image[^]*"chatmessage"[^]*"x" is "left"/);
});

test('JSON-MIN, and annotations in files of their own', async () => {
  const row = (annotator: number) => ({
    image: 'a.jpg',
    id: 1,
    annotator,
    annotation_id: annotator,
    lead_time: 2,
    label: [{ ...box('cat').value, original_width: 200, original_height: 100 }],
  });
  const flat = await read(await tree({ 'min.json': [row(1), row(2)] }));
  expect(flat.items).toMatchObject([
    { annotations: [{ label: 'cat', shape: { x: 20, w: 40 } }], layers: [{ name: 'annotator 2' }] },
  ]);
  const old = await read(
    await tree({
      'tasks.json': { 0: { id: 0, data: { image: 'a.jpg' } }, 1: { id: 1, data: { image: 'b.jpg' } } },
      'completions/1.json': { id: 1, data: { image: 'b.jpg' }, completions: [{ result: [box('cat')] }] },
    }),
  );
  expect(old.items.map(({ name, annotations }) => `${name} ${annotations.length}`)).toEqual(['a 0', 'b 1']);
});

test('task sources', async () => {
  const root = await tree({
    'lines/a.txt': 'one\r\n\r\ntwo\r\n',
    'table/a.tsv': 'text\tby\nHello, you\tAnn\n',
    'table/b.csv': 'review,by\nVery good,Ann\nOK,Bettina\nsee a.png and then the rest,Bo\n',
    'bare/1.json': { image: 'a.png', by: 'Bo' },
    'sounds/a.WAV': 'RIFF',
    'pictures/a.jpg': picture(),
  });
  const tasksIn = async (path: string, from?: string) =>
    (await read(`${root}/${path}`, { from })).items.map(({ kind, metadata }) =>
      [kind, ...Object.values(metadata ?? {})].join(),
    );
  expect(await tasksIn('lines/a.txt')).toEqual(['text,one', 'text,two']);
  expect(await tasksIn('lines', 'label-studio')).toHaveLength(2);
  expect(await tasksIn('table/a.tsv')).toEqual(['text,Hello, you,Ann']);
  expect((await tasksIn('table/b.csv'))[1]).toBe('text,OK,Bettina');
  expect(await tasksIn('bare', 'label-studio')).toEqual(['image,Bo']);
  expect(await tasksIn('sounds')).toEqual(['audio']);
  expect(await tasksIn('pictures', 'label-studio')).toEqual(['image']);
});
