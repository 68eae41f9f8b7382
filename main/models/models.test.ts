import childProcess from 'node:child_process';
import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { LAYOUTS as layouts } from '../../shared/inference/layouts.ts';
import { boundsOf, outlineOf } from '../../shared/shapes/index.ts';
import { read } from '../../tests/support/core.ts';
import { tree } from '../../tests/support/files.ts';
import {
  classifier,
  painted,
  segmentAnything,
  semantic,
  ssd,
  ultralytics,
} from '../../tests/support/onnx.ts';
import { open } from '../../tests/support/project.ts';
import { Task } from '../jobs/task.ts';
import { withProject } from '../operations/with-project.ts';
import { explain } from './explain.ts';
import { addModel, inputOf, inspectModel, keptModel, loadModel, modelNamed } from './models.ts';
import { onnx } from './onnx/launcher.ts';
import { runModel } from './run-model.ts';
import { findSimilar } from './similar.ts';

const BOXES = {
  'tall.jpg': [60, 250, 70, 50],
  'turned.jpg': [220, 40, 90, 60],
  'wide.jpg': [250, 70, 60, 80],
};
const pictures = () =>
  tree({
    'tall.jpg': painted(201, 400, [BOXES['tall.jpg']]),
    'turned.jpg': painted(360, 240, [BOXES['turned.jpg']], true),
    'wide.jpg': painted(400, 225, [BOXES['wide.jpg']]),
    'without.jpg': painted(90, 90, []),
  });

async function withModel<T>(root: string, file: string, options: any, use: (project: any) => Promise<T>) {
  return withProject(
    await open(root),
    (project) => (addModel(project, { name: 'm', file, options }), use(project)),
  );
}

const request = { model: 'm', layer: 'run', as: 'predictions' } as const;

async function predictions(root: string, file: string, options = {}, tile?: number) {
  await withModel(root, file, options, (project) => runModel(project, { ...request, tile }, new Task()));
  return Object.fromEntries(
    (await read(root, { layer: 'run' })).items.map(({ key, annotations }) => [key, annotations]),
  ) as any;
}

function expectAt(shape: any, [x, y, w, h]: any, within = 2) {
  const box = boundsOf(shape);
  const offs = [box.x - x, box.y - y, box.x + box.w - x - w, box.y + box.h - y - h];
  expect(Math.max(...offs.map(Math.abs)), JSON.stringify(box)).toBeLessThanOrEqual(within);
}

const LAYOUTS_BY_ID: any = Object.fromEntries(layouts.map((each) => [each.id, each]));
const KINDS: any = { detect: ['box'], segment: ['mask'], pose: ['box', 'skeleton'], obb: ['rotated-box'] };
const LAYOUTS: [string, () => string, object, string[]][] = [
  ...Object.keys(KINDS).flatMap((task) =>
    ['v8', 'end-to-end', ...(['detect', 'segment'].includes(task) ? ['v5'] : [])].map((head): any => [
      `${task} ${head}`,
      () => ultralytics(task, head),
      {},
      KINDS[task],
    ]),
  ),
  ['ssd', ssd, { labels: "background,red's" }, ['box']],
  ['semantic', semantic, { labels: "background,red's" }, ['mask']],
];

test.each(LAYOUTS)(
  '%s finds a painted object on wide, tall and turned images',
  async (_, make, options, kinds) => {
    const found = await predictions(await pictures(), make(), options);
    expect(found['without.jpg']).toEqual([]);
    for (const [key, box] of Object.entries(BOXES)) {
      expect(found[key].map(({ label, shape }: any) => [label, shape.kind])).toEqual(
        kinds.map((kind) => ["red's", kind]),
      );
      expectAt(found[key][0].shape, box);
      const pose = found[key][1]?.shape;
      if (pose)
        expect([pose.visibility, Math.hypot(pose.points[0] - box[0]!, pose.points[1] - box[1]!) < 2]).toEqual(
          [[2, 0], true],
        );
      if (kinds[0] === 'rotated-box')
        expect([found[key][0].shape.angle, outlineOf(found[key][0].shape).rings?.length]).toEqual([90, 1]);
    }
  },
);

test.each([true, false])(
  'a classifier sees the middle of the image (Ultralytics: %s)',
  async (isUltralytics) => {
    const root = await tree({
      'edge.jpg': painted(600, 200, [[0, 0, 180, 200]]),
      'tall.jpg': painted(200, 600, [[60, 260, 80, 80]]),
      'turned.jpg': painted(600, 200, [[260, 60, 80, 80]], true),
    });
    const found = await predictions(
      root,
      classifier(isUltralytics),
      isUltralytics ? {} : { labels: "dog,red's" },
    );
    expect(Object.values(found).map(([tag]: any) => [tag.label, Number(tag.score.toFixed(2))])).toEqual([
      ['dog', 0.88],
      ["red's", 1],
      ["red's", 1],
    ]);
  },
);

test('adding a model asks only for what its file does not say', () => {
  expect(inspectModel({ file: ultralytics('pose', 'v8'), options: {} })).toMatchObject({
    missing: [],
    about: "pose (v8) · 320 x 320 · 2 classes: dog, red's",
  });
  expect(inspectModel({ file: ssd(), options: {} }).missing).toEqual(['labels']);
  const file = ssd();
  const bytes = fs.readFileSync(file);
  for (const length of [0, 1, 50, bytes.length >> 1]) {
    fs.writeFileSync(file, bytes.subarray(0, length));
    expect(() => inspectModel({ file, options: {} })).toThrow(/not a whole ONNX model/);
  }
});

test('a wrong number of classes is refused, and leaves no layer', async () => {
  const root = await pictures();
  await expect(predictions(root, ultralytics('detect', 'v8'), { labels: 'a,b,c' })).rejects.toThrow(
    /1 x 6 x 2100.*rows of 7/,
  );
  await expect(read(root, { layer: 'run' })).rejects.toThrow(/no layer/);
});

test('a retrained file is read anew, and does not resume the old one’s run', async () => {
  const file = ultralytics('detect', 'v8');
  await withModel(await pictures(), file, {}, async (project) => {
    await runModel(project, request, new Task());
    fs.copyFileSync(ultralytics('detect', 'end-to-end', { side: 128 }), file);
    await expect(runModel(project, request, new Task())).rejects.toThrow(/earlier version/);
    expect(await runModel(project, { ...request, layer: 'second' }, new Task())).toMatchObject({
      predictions: 3,
    });
  });
});

test('scores and planes are read in each of their usual forms, or refused', () => {
  const size = { width: 2, height: 2 };
  const labels = (task: string, dims: number[], values: number[], classes = 2) =>
    LAYOUTS_BY_ID[task]
      .interpret([{ dims, data: Float32Array.from(values) }], {
        ...{
          input: size,
          image: size,
          toImage: { sx: 1, sy: 1, dx: 0, dy: 0 },
          classes,
          confidence: 0.25,
          labelOf: String,
        },
      })
      .map(({ label }: any) => label);
  expect(labels('classifier', [1, 1], [4])).toEqual(['1']);
  expect(labels('classifier', [1, 3], [0.9, 0.1, 0.95], 3)).toEqual(['2', '0']);
  expect(() => labels('classifier', [1, 3], [1, 2, 3])).toThrow(/does not fit 2/);
  expect(labels('semantic', [1, 2, 2, 3], [0, 0, 9, 0, 0, 9, 0, 0, 9, 0, 0, 9], 3)).toEqual(['2']);
});

test.each(['detect', 'segment'])('in tiles, %s finds a small object exactly, and once', async (task) => {
  const root = await tree({ 'large.jpg': painted(1600, 900, [[1000, 270, 24, 40]]) });
  const found = (await predictions(root, ultralytics(task, 'v8'), {}, 320))['large.jpg'];
  expect(found).toHaveLength(1);
  expectAt(found[0].shape, [1000, 270, 24, 40], 1);
});

test('a crash of the runtime loses nothing, and the run resumes', async () => {
  const root = await tree(
    Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`${i}.jpg`, painted(64, 64, [[9, 9, 20, 20]])])),
  );
  const file = ultralytics('detect', 'v8');
  await withModel(root, file, {}, async (project) => {
    const fork = vi.spyOn(childProcess, 'fork');
    let done = 0;
    const task = Object.assign(new Task(), {
      advance() {
        if (++done === 4)
          fork.mock.results.find(({ value }) => value.spawnargs.includes(file))!.value.kill('SIGKILL');
        return false;
      },
    });
    await expect(runModel(project, request, task)).rejects.toThrow(/crashed.*are kept/);
    const { images, skipped } = await runModel(project, request, new Task());
    expect([images + skipped, skipped >= 4, images > 0]).toEqual([12, true, true]);
  });
  expect((await read(root, { layer: 'run' })).items.map(({ annotations }) => annotations.length)).toEqual(
    Array(12).fill(1),
  );
});

test.each([
  ['a class', () => classifier(true), "red's"],
  ['a detection', () => ultralytics('detect', 'v8', { side: 64 }), undefined],
])('RISE peaks on what %s depends on, and goes on from earlier samples', async (_, make, label) => {
  await withModel(
    await tree({ 'a.jpg': painted(256, 256, [[160, 48, 40, 40]]) }),
    make(),
    {},
    async (project) => {
      const valuesAfter = async (samples: number, seed = 1) =>
        (
          await explain(
            project,
            { model: 'm', itemId: 1, samples, seed, target: label ? { label } : undefined },
            new Task(),
          )
        ).values;
      await valuesAfter(100);
      const values = await valuesAfter(300);
      const peak = values.indexOf(1);
      expect(Math.hypot(4 * (peak % 64) - 180, 4 * Math.floor(peak / 64) - 68)).toBeLessThan(24);
      expect(await valuesAfter(300, 2)).not.toEqual(values);
      expect(await valuesAfter(300)).toEqual(values);
    },
  );
});

test('Segment Anything outlines the object that is clicked on', async () => {
  const boxes = [
    [64, 32, 48, 64],
    [384, 160, 64, 48],
  ];
  await withModel(
    await tree({ 'a.jpg': painted(512, 300, boxes, true) }),
    segmentAnything(),
    {},
    async (project) => {
      const model = await loadModel(modelNamed(project, 'm'));
      for (const [x, y, w, h] of boxes as any)
        expectAt(
          await model.outline!(inputOf(project, 1), {
            points: [{ x: x + w / 2, y: y + h / 2, isInside: true }],
          }),
          [x, y, w, h],
        );
      await model.close!();
    },
  );
});

test('similar images are found by the audit’s descriptors, and by an embedding model', async () => {
  const root = await tree({
    '1.jpg': painted(90, 90, [[9, 9, 30, 30]]),
    '2.jpg': painted(90, 90, []),
    '3.jpg': painted(90, 90, [[12, 10, 32, 30]]),
  });
  await withModel(root, classifier(false, 'embedding'), {}, async (project) => {
    for (const model of [undefined, 'm']) {
      const found: any = await findSimilar(
        project,
        { of: 'items', id: 1, layerId: 1, model, limit: 9 },
        new Task(),
      );
      expect(found.map(({ tile }: any) => tile.key)).toEqual(['3.jpg', '2.jpg']);
    }
  });
});

test('a model that fails to load does not take its successor with it', async () => {
  const load = vi.spyOn(onnx, 'load').mockRejectedValueOnce(new Error('broken'));
  load.mockResolvedValue({ predict: () => [] });
  const record = (file: string): any => ({ file, launcher: 'onnx', options: {} });
  const [first, second] = [keptModel(record('first.onnx')), keptModel(record('second.onnx'))];
  await expect(first).rejects.toThrow('broken');
  expect(keptModel(record('second.onnx'))).toBe(second);
  load.mockRestore();
});

test('an explanation starts afresh once its picture was replaced', async () => {
  const root = await open(await tree({ 'a.jpg': painted(40, 40, []), 'm.onnx': 'weights' }));
  let label = 'before';
  const spies = [
    vi.spyOn(onnx, 'inspect').mockReturnValue({ options: {}, missing: [], about: '' }),
    vi.spyOn(onnx, 'load').mockReturnValue({
      predict: async (input) => (await input.pixels(), [{ label, score: 1 }]),
    }),
  ];
  await withModel(root, `${root}/m.onnx`, {}, async (project) => {
    const explained = () => explain(project, { model: 'm', itemId: 1, samples: 2, seed: 0 }, new Task());
    await explained();
    label = 'after';
    fs.utimesSync(`${root}/a.jpg`, 1, 1);
    expect((await explained()).target.label).toBe('after');
  }).finally(() => spies.forEach((spy) => spy.mockRestore()));
});
