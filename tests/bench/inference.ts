import fs from 'node:fs';
import path from 'node:path';
import { json, PROGRAM } from '../support/cli.ts';
import { scratch } from '../support/files.ts';
import { ultralytics } from '../support/onnx.ts';
import { photo } from '../support/photos.ts';
import { median, runProcess } from './measure.ts';
import type { Result } from './measure.ts';

const IMAGES = 200;
const RUNS = 3;
/** Convolutions that add up to about as many operations as the smallest YOLO at 640 pixels, 8.5 billion. */
const WEIGHT = 18;

const DECODE_ALL = `
  const [sharp, fs, os] = [require('sharp'), require('fs'), require('os')];
  const queue = fs.readdirSync(process.argv[1]).filter((name) => name.endsWith('.jpg')).values();
  for (let lane = 0; lane < os.availableParallelism(); lane++)
    (async () => {
      for (const name of queue) await sharp(process.argv[1] + '/' + name).resize(640, 640, { fit: 'inside' }).raw().toBuffer();
    })();`;

const INFER_ALL = `
  const { InferenceSession, Tensor } = require('onnxruntime-node');
  const images = new Tensor('float32', Float32Array.from({ length: 3 * 640 * 640 }, Math.random), [1, 3, 640, 640]);
  InferenceSession.create(process.argv[1]).then(async (session) => {
    for (let i = 0; i < ${IMAGES}; i++) await session.run({ images });
  });`;

export async function inference(): Promise<Result[]> {
  const [root, model] = [scratch(), ultralytics('detect', 'v8', { side: 640, weight: WEIGHT })];
  for (let id = 0; id < IMAGES; id++)
    fs.writeFileSync(path.join(root, `${id}.jpg`), await photo(id, 1280, 960).jpeg().toBuffer());
  json('import', root, root);
  json('model', 'add', root, model, '--name', 'model', '--option', 'device=cpu');
  const runs = Array.from({ length: RUNS }, (_, run) => {
    const ours = runProcess([
      PROGRAM,
      'model',
      'run',
      root,
      '--model',
      'model',
      '--layer',
      `run ${run}`,
      '--json',
    ]);
    if (JSON.parse(ours.stdout).images !== IMAGES) throw new Error('the run passed over images');
    return [
      ours,
      runProcess(['-e', DECODE_ALL, root]),
      runProcess(['-e', INFER_ALL, model], { ORT_DISABLE_TELEMETRY: '1' }),
    ];
  });
  const [ours, decoding, inferring] = [0, 1, 2].map(
    (side) => median(runs.map((run) => run[side]!.ms)) / 1000,
  ) as [number, number, number];
  return [
    {
      name: 'A model run, time against the longer of bare decoding and bare inference',
      value: ours / Math.max(decoding, inferring),
      limit: 1.3,
      unit: 'x',
      detail: `${ours.toFixed(1)} s against ${decoding.toFixed(1)} s and ${inferring.toFixed(1)} s`,
    },
  ];
}
