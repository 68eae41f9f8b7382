// Tiny ONNX graphs with real models' inputs and outputs. Each finds the pure red part of its picture.
import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { field, varint } from '../../main/formats/files/protobuf.ts';
import { IMAGENET, UNIT } from '../../shared/inference/layout.ts';
import { scratch } from './files.ts';

const whole = (number: number, value: number) => [Buffer.of(...varint(number << 3), ...varint(value))];
const text = (number: number, value: string) => field(number, [Buffer.from(value)]);
const product = (dims: number[]) => dims.reduce((a, b) => a * b, 1);

export class Graph {
  pieces: Uint8Array[] = [];
  count = 0;

  port(number: number, name: string, dims: number[]) {
    const shape = dims.flatMap((size) => field(1, size ? whole(1, size) : text(2, 'any')));
    this.pieces.push(
      ...field(number, [...text(1, name), ...field(2, field(1, [...whole(1, 1), ...field(2, shape)]))]),
    );
    return name;
  }

  input = (name: string, dims: number[]) => this.port(11, name, dims);

  output(name: string, value: string, dims: number[]) {
    this.pieces.push(...field(1, [...text(1, value), ...text(2, name), ...text(4, 'Identity')]));
    this.port(12, name, dims);
  }

  constant(values: ArrayLike<number>, dims = [values.length], isWhole = false) {
    const name = `c${this.count++}`;
    const { buffer } = isWhole ? BigInt64Array.from(values as number[], BigInt) : Float32Array.from(values);
    this.pieces.push(
      ...field(5, [
        ...dims.flatMap((size) => whole(1, size)),
        ...whole(2, isWhole ? 7 : 1),
        ...text(8, name),
        ...field(9, [new Uint8Array(buffer)]),
      ]),
    );
    return name;
  }

  node(type: string, inputs: (string | number)[], attributes: Record<string, number | number[]> = {}) {
    const names = inputs.map((each) => (typeof each === 'number' ? this.constant([each]) : each));
    const name = `n${this.count++}`;
    const own = Object.entries(attributes).flatMap(([key, value]) =>
      field(5, [
        ...text(1, key),
        ...(Array.isArray(value)
          ? [...value.flatMap((each) => whole(8, each)), ...whole(20, 7)]
          : [...whole(3, value), ...whole(20, 2)]),
      ]),
    );
    this.pieces.push(
      ...field(1, [...names.flatMap((each) => text(1, each)), ...text(2, name), ...text(4, type), ...own]),
    );
    return name;
  }

  reshape = (value: string, dims: number[]) =>
    this.node('Reshape', [value, this.constant(dims, undefined, true)]);
  below = (value: string, limit: string | number) =>
    this.node('Cast', [this.node('Less', [value, limit])], { to: 1 });

  save(metadata: Record<string, string> = {}, file = path.join(scratch(), 'model.onnx')) {
    const entries = Object.entries(metadata).flatMap(([key, value]) =>
      field(14, [...text(1, key), ...text(2, value)]),
    );
    fs.writeFileSync(
      file,
      Buffer.concat([
        ...whole(1, 8),
        ...field(7, [...this.pieces, ...text(2, 'test')]),
        ...field(8, whole(2, 13)),
        ...entries,
      ]),
    );
    return file;
  }
}

/** 1 where the picture is nearer to red than to black, which needs the right scale and order of channels. */
export function redIn(graph: Graph, picture: string, { mean, deviation, order }: any) {
  const red = (order === 'bgr' ? [0, 0, 255] : [255, 0, 0]).map((byte, i) => (byte - mean[i]) / deviation[i]);
  const off = graph.node('Abs', [graph.node('Sub', [picture, graph.constant(red, [1, 3, 1, 1])])]);
  const bytes = graph.node('Mul', [off, graph.constant(deviation, [1, 3, 1, 1])]);
  return graph.below(graph.node('ReduceMax', [bytes], { axes: [1] }), 127);
}

/** A sum of these, each times a weight, is any number in an output. */
const TERMS = ['left', 'top', 'right', 'bottom', 'any', 'one'];
type Sum = Record<string, number>;

function termsOf(graph: Graph, red: string, side: number) {
  const furthest = (axis: number, isBackwards: boolean) => {
    const line = graph.reshape(graph.node('ReduceMax', [red], { axes: [axis] }), [1, side]);
    const places = graph.constant(Array.from({ length: side }, (_, i) => (isBackwards ? side - i : i + 1)));
    const most = graph.node('ReduceMax', [graph.node('Mul', [line, places])]);
    return isBackwards ? graph.node('Sub', [side, most]) : most;
  };
  const any = graph.reshape(graph.node('ReduceMax', [red]), [1, 1]);
  return graph.node(
    'Concat',
    [
      furthest(2, true),
      furthest(3, true),
      furthest(2, false),
      furthest(3, false),
      any,
      graph.constant([1], [1, 1]),
    ],
    { axis: 1 },
  );
}

function table(graph: Graph, terms: string, dims: number[], rows: Sum[][], isTransposed = false) {
  const [size, across] = [product(dims), dims.at(-1)!];
  const weights = new Float32Array(TERMS.length * size);
  rows.forEach((row, r) =>
    row.forEach((sum, c) =>
      TERMS.forEach(
        (term, t) => (weights[t * size + (isTransposed ? c * across + r : r * across + c)] = sum[term] ?? 0),
      ),
    ),
  );
  graph.output(
    'output0',
    graph.reshape(graph.node('MatMul', [terms, graph.constant(weights, [TERMS.length, size])]), dims),
    dims,
  );
}

const CORNERS: Sum[] = [{ left: 1 }, { top: 1 }, { right: 1 }, { bottom: 1 }];
const CENTRED: Sum[] = [
  { left: 0.5, right: 0.5 },
  { top: 0.5, bottom: 0.5 },
  { left: -1, right: 1 },
  { top: -1, bottom: 1 },
];
export const SIDE = 320;
const NAMES = "{0: 'dog', 1: \"red's\"}";

/** With a weaker copy of its detection, for suppression to remove. `weight` adds convolutions, to take time. */
export function ultralytics(task: string, head: string, { side = SIDE, weight = 0 } = {}) {
  const graph = new Graph();
  const picture = graph.input('images', [1, 3, side, side]);
  const red = redIn(graph, picture, UNIT);
  const terms = termsOf(graph, red, side);
  const extras = {
    detect: [],
    segment: Array.from({ length: 32 }, (_, i): Sum => ({ one: Number(i === 5) })),
    pose: [{ left: 1 }, { top: 1 }, { one: 0.9 }, { right: 1 }, { bottom: 1 }, { one: 0.1 }],
    obb: [{ one: Math.PI / 2 }],
  }[task] as Sum[];
  const centred = task === 'obb' ? [CENTRED[0]!, CENTRED[1]!, CENTRED[3]!, CENTRED[2]!] : CENTRED;
  const rowOf = (score: number): Sum[] =>
    head === 'v8'
      ? [...centred, { one: 0.01 }, { any: score }, ...extras]
      : head === 'v5'
        ? [...centred, { any: score }, { one: 0.01 }, { one: 1 }, ...extras]
        : [...(task === 'obb' ? centred : CORNERS), { any: score }, { one: 1 }, ...extras];
  const anchors = (side / 8) ** 2 + (side / 16) ** 2 + (side / 32) ** 2;
  const dims =
    head === 'v8' ? [1, rowOf(1).length, anchors] : [1, head === 'v5' ? 3 * anchors : 300, rowOf(1).length];
  table(graph, terms, dims, head === 'end-to-end' ? [rowOf(0.9)] : [rowOf(0.6), rowOf(0.9)], head === 'v8');
  if (task === 'segment') {
    const coarse = graph.node('Sub', [
      graph.node('AveragePool', [red], { kernel_shape: [4, 4], strides: [4, 4] }),
      0.5,
    ]);
    const planes = graph.constant(
      Array.from({ length: 32 }, (_, i) => (i === 5 ? 8 : -1)),
      [1, 32, 1, 1],
    );
    graph.output('output1', graph.node('Mul', [coarse, planes]), [1, 32, side / 4, side / 4]);
  }
  if (weight > 0) {
    const convolved = (value: string, from: number, stride: number) =>
      graph.node('Relu', [
        graph.node(
          'Conv',
          [value, graph.constant(new Float32Array(64 * from * 9).fill(0.002), [64, from, 3, 3])],
          { pads: [1, 1, 1, 1], strides: [stride, stride] },
        ),
      ]);
    const deep = Array.from({ length: weight }).reduce<string>(
      (value) => convolved(value, 64, 1),
      convolved(picture, 3, 8),
    );
    graph.output('load', graph.reshape(graph.node('ReduceMax', [deep]), [1]), [1]);
  }
  const stated = { task, imgsz: `[${side}, ${side}]`, kpt_shape: '[2, 3]' };
  return graph.save({ stride: '32', names: NAMES, ...(head !== 'v5' && stated) });
}

export function ssd() {
  const graph = new Graph();
  const red = redIn(graph, graph.input('data', [1, 3, SIDE, SIDE]), {
    mean: [0, 0, 0],
    deviation: [1, 1, 1],
    order: 'bgr',
  });
  const row: Sum[] = [
    {},
    { one: 1 },
    { any: 0.9 },
    ...TERMS.slice(0, 4).map((term) => ({ [term]: 1 / SIDE })),
  ];
  table(graph, termsOf(graph, red, SIDE), [1, 1, 200, 7], [row, [{ one: -1 }], row]);
  return graph.save();
}

export function semantic() {
  const graph = new Graph();
  const red = redIn(graph, graph.input('input', [0, 3, SIDE, SIDE]), IMAGENET);
  graph.output('out', graph.node('Concat', [graph.node('Sub', [1, red]), red], { axis: 1 }), [
    0,
    2,
    SIDE,
    SIDE,
  ]);
  return graph.save();
}

/** The more red, the surer. Ultralytics' ends in a softmax. */
export function classifier(isUltralytics: boolean, output = 'logits') {
  const graph = new Graph();
  const red = redIn(graph, graph.input('input', [1, 3, 64, 64]), isUltralytics ? UNIT : IMAGENET);
  const share = graph.reshape(graph.node('ReduceMean', [red]), [1, 1]);
  const logits = graph.node('Concat', [graph.constant([2], [1, 1]), graph.node('Mul', [share, 80])], {
    axis: 1,
  });
  graph.output(output, isUltralytics ? graph.node('Softmax', [logits]) : logits, [1, 2]);
  return graph.save(isUltralytics ? { task: 'classify', names: NAMES } : {});
}

/** Its mask is what is red and within 100 input pixels of the first click, across and down. */
export function segmentAnything() {
  const [encoder, decoder, folder] = [new Graph(), new Graph(), scratch()];
  const red = redIn(encoder, encoder.input('image', [1, 3, 1024, 1024]), IMAGENET);
  const coarse = encoder.node('AveragePool', [red], { kernel_shape: [16, 16], strides: [16, 16] });
  encoder.output(
    'embeddings',
    encoder.node('Mul', [coarse, encoder.constant(Array(256).fill(1), [1, 256, 1, 1])]),
    [1, 256, 64, 64],
  );
  const ports = {
    image_embeddings: [1, 256, 64, 64],
    point_coords: [1, 0, 2],
    point_labels: [1, 0],
    mask_input: [1, 1, 256, 256],
    has_mask_input: [1],
    orig_im_size: [2],
  };
  for (const [name, dims] of Object.entries(ports)) decoder.input(name, dims);
  const wholes = (...values: number[]) => decoder.constant(values, undefined, true);
  const scales = decoder.constant([1, 1, 16, 16]);
  const large = decoder.node('Resize', [
    decoder.node('ReduceMax', ['image_embeddings'], { axes: [1] }),
    '',
    scales,
  ]);
  const near = (axis: number, dims: number[]) => {
    const click = decoder.node('Gather', [decoder.reshape('point_coords', [-1]), wholes(axis)]);
    const places = decoder.constant([...Array(1024).keys()], dims);
    return decoder.below(decoder.node('Abs', [decoder.node('Sub', [places, click])]), 100);
  };
  const chosen = decoder.node('Mul', [
    decoder.node('Mul', [large, near(0, [1, 1, 1, 1024])]),
    near(1, [1, 1, 1024, 1]),
  ]);
  const ends = decoder.node('Cast', ['orig_im_size'], { to: 7 });
  decoder.output(
    'masks',
    decoder.node('Slice', [decoder.node('Sub', [chosen, 0.5]), wholes(0, 0), ends, wholes(2, 3)]),
    [1, 1, 0, 0],
  );
  decoder.output('iou_predictions', decoder.constant([0.9], [1, 1]), [1, 1]);
  decoder.save({}, path.join(folder, 'sam.decoder.onnx'));
  return encoder.save({}, path.join(folder, 'sam.encoder.onnx'));
}

/** A black picture with red boxes, as x, y, width and height. A turned one is stored on its side, with EXIF to set it upright. */
export async function painted(width: number, height: number, boxes: number[][], isTurned = false) {
  const parts = boxes.map(([left, top, w, h]) => ({
    left,
    top,
    input: { create: { width: w!, height: h!, channels: 3 as const, background: 'red' } },
  }));
  const upright = await sharp({ create: { width, height, channels: 3, background: 'black' } })
    .composite(parts)
    .png()
    .toBuffer();
  const stored = isTurned ? sharp(upright).rotate(270).withMetadata({ orientation: 6 }) : sharp(upright);
  return stored.jpeg({ quality: 98, chromaSubsampling: '4:4:4' }).toBuffer();
}
