import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { placement } from '../../../shared/inference/layout.ts';
import type { Interpretation, Placement, Preparation, Tensor } from '../../../shared/inference/layout.ts';
import { EMBEDDING, LAYOUTS } from '../../../shared/inference/layouts.ts';
import {
  hasChannelsLast,
  namesIn,
  numbersIn,
  recognise,
  unusable,
} from '../../../shared/inference/recognise.ts';
import type { ModelFacts, Port } from '../../../shared/inference/recognise.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { OptionSpec } from '../../../shared/model/options.ts';
import { counted, listSome } from '../../../shared/text.ts';
import { statOf } from '../../system/disk.ts';
import type { Launcher, ModelInput } from '../launcher.ts';
import { readFacts } from './facts.ts';
import type { PictureFeed } from './protocol.ts';
import { Session } from './session.ts';

const LETTERBOX_GREY = 114;
const UINT8 = 2;
const LARGEST_SIDE = 8192;

export const DEVICE: OptionSpec = {
  name: 'device',
  type: 'choice',
  choices: ['auto', 'cpu'],
  default: 'auto',
  help: 'auto tries an accelerator first',
};

export async function feedFor(
  input: ModelInput,
  port: Port,
  size: Size,
  preparation: Preparation,
): Promise<PictureFeed & Placement> {
  const place = placement(input.size, size, preparation);
  const { mean, deviation, order } =
    port.type === UINT8 ? { ...preparation, mean: [], deviation: [] } : preparation;
  return {
    ...place,
    pixels: await input.pixels(place.inner, place.area),
    size,
    mean,
    deviation,
    order,
    padding: preparation.fit === 'letterbox' ? LETTERBOX_GREY : undefined,
    hasChannelsLast: hasChannelsLast(port),
    isBatched: port.dims.length !== 3,
  };
}

function usableFacts(file: string): ModelFacts {
  const facts = readFacts(file);
  const why = unusable(facts);
  if (why) throw new UserError(`${file}: ${why}`);
  return facts;
}

/** Of class names, one a line, beside the model or anywhere. */
const listFile = (file: string, { labels }: JsonObject): string | undefined =>
  typeof labels === 'string'
    ? [path.resolve(path.dirname(file), labels), path.resolve(labels)].find((each) => statOf(each)?.isFile())
    : undefined;

function labelsOf(file: string, { labels }: JsonObject, { metadata }: ModelFacts): string[] {
  if (typeof labels !== 'string') return namesIn(metadata.get('names'));
  const list = listFile(file, { labels });
  if (list === undefined && /\.(txt|names)$/i.test(labels))
    throw new UserError(`${labels}: There is no such file of class names. Check the path.`, 'not-found');
  return (list === undefined ? labels.split(',') : fs.readFileSync(list, 'utf8').trim().split('\n')).map(
    (name) => name.trim(),
  );
}

function sizeOf({ size }: JsonObject): Size {
  const [width = 0, height = width] = numbersIn(String(size));
  if ([width, height].every((side) => Number.isInteger(side) && side > 0 && side <= LARGEST_SIDE))
    return { width, height };
  throw new UserError(`"${String(size)}" is no input size. Give one such as 640 or 640x480.`);
}

function tripleOf(text: unknown, usual: readonly number[]): readonly number[] {
  const numbers = text === undefined ? usual : numbersIn(String(text));
  if (numbers.length === 1 || numbers.length === 3)
    return [0, 1, 2].map((i) => numbers[i] ?? numbers[0] ?? 0);
  throw new UserError(`"${String(text)}" is neither one number nor three.`);
}

export const onnx: Launcher = {
  id: 'onnx',
  title: 'ONNX',
  help: 'Detectors, segmenters, classifiers and embedding models.',
  accepts: /\.onnx$/i,
  get options(): OptionSpec[] {
    return [
      { name: 'task', type: 'choice', choices: LAYOUTS.map(({ id }) => id), help: 'what its outputs are' },
      {
        name: 'head',
        type: 'choice',
        choices: ['v8', 'v5', 'end-to-end'],
        help: 'the layout of an Ultralytics detector',
      },
      { name: 'size', title: 'Input size', type: 'text', help: 'such as 640 or 640x480' },
      {
        name: 'labels',
        title: 'Class names',
        type: 'text',
        help: 'in order, as cat,dog, or a file with one a line',
      },
      {
        name: 'confidence',
        title: 'Least score',
        type: 'number',
        default: 0.25,
        help: 'use 0.001 for a run to evaluate',
      },
      { name: 'overlap', title: 'Suppress from', type: 'number', help: 'an IoU' },
      {
        name: 'fit',
        type: 'choice',
        choices: ['letterbox', 'stretch', 'crop'],
        help: 'how the image is brought to that size',
      },
      { name: 'order', title: 'Channels', type: 'choice', choices: ['rgb', 'bgr'], help: 'their order' },
      DEVICE,
      { name: 'mean', type: 'text', help: 'for each channel, out of 255' },
      { name: 'deviation', type: 'text', help: 'for each channel, out of 255' },
    ];
  },

  inspect(file, given) {
    const facts = usableFacts(file);
    const { options, missing } = recognise(facts, given);
    const list = listFile(file, given);
    const labels = labelsOf(file, options, facts);
    const { width, height } = options.size === undefined ? { width: 0, height: 0 } : sizeOf(options);
    const about = [
      [options.task, options.head && `(${String(options.head)})`].filter(Boolean).join(' '),
      width && `${width} x ${height}`,
      labels.length && `${counted(labels.length, 'class', 'classes')}: ${listSome(labels)}`,
    ];
    return {
      options: list === undefined ? given : { ...given, labels: path.relative(path.dirname(file), list) },
      found: options,
      missing,
      about: about.filter(Boolean).join(' · '),
      isEmbedder: options.task === EMBEDDING,
    };
  },

  // What the file says is read anew, since training again replaces it.
  load(file, given) {
    const facts = usableFacts(file);
    const { options, missing } = recognise(facts, given);
    if (missing.length > 0)
      throw new UserError(
        `${file}: It no longer states its ${missing.join(' and ')}. Remove the model, and add it again.`,
      );
    const layout = LAYOUTS.find(({ id }) => id === options.task);
    if (!layout)
      throw new UserError(
        `${file}: Its task, ${String(options.task)}, comes from a plugin that is not loaded.`,
      );
    const [port, size, labels] = [facts.inputs[0] as Port, sizeOf(options), labelsOf(file, options, facts)];
    const own = options as Partial<Preparation & Interpretation>;
    const preparation = {
      fit: own.fit ?? layout.fit,
      // YOLOv5's classifiers take the whole middle.
      cropShare: facts.metadata.has('stride') ? 1 : layout.cropShare,
      order: own.order ?? layout.order,
      mean: tripleOf(options.mean, layout.mean),
      deviation: tripleOf(options.deviation, layout.deviation),
    };
    const session = new Session(file, String(options.device));
    async function run(input: ModelInput): Promise<[Tensor[], Placement]> {
      session.warmUp();
      const feed = await feedFor(input, port, size, preparation);
      return [await session.run({ [port.name]: feed }), feed];
    }
    return {
      atOnce: 3,
      pointNames: namesIn(/\[.*?\]/.exec(facts.metadata.get('kpt_names') ?? '')?.[0]),
      async predict(input) {
        const [outputs, { area, toImage }] = await run(input);
        return layout.interpret(outputs, {
          input: size,
          image: input.size,
          area,
          toImage,
          classes: labels.length,
          labelOf: (index) => labels[index] || `class ${index}`,
          confidence: input.isThorough ? 0.001 : (own.confidence ?? 0),
          isThorough: input.isThorough,
          overlap: own.overlap,
          head: own.head,
          keypoints: numbersIn(facts.metadata.get('kpt_shape'))[0],
        });
      },
      async embed(input) {
        const [outputs] = await run(input);
        return (outputs.find(({ dims }) => dims.length === 2) ?? outputs[0])?.data ?? [];
      },
      close: () => session.close(),
    };
  },
};
