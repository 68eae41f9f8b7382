// The only program that loads ONNX Runtime, for one model:  process.ts FILE DEVICE
import type { InferenceSession, Tensor as RuntimeTensor } from 'onnxruntime-node';
import { messageOf } from '../../../shared/errors.ts';
import type { Tensor } from '../../../shared/inference/layout.ts';
import type { PictureFeed, RuntimeReply, RuntimeRequest } from './protocol.ts';

type Runtime = typeof import('onnxruntime-node');

const ACCELERATORS: Partial<Record<string, string>> = { win32: 'dml', darwin: 'coreml', linux: 'cuda' };
const [file = '', device] = process.argv.slice(2);

async function start(): Promise<{ runtime: Runtime; session: InferenceSession }> {
  const runtime = await import('onnxruntime-node').catch(() => {
    throw new Error(
      'Running it needs the optional package onnxruntime-node. Add it with "npm install onnxruntime-node" in Plumbline’s folder',
    );
  });
  // Threads that spin while they wait would take the cores from the decoder.
  const create = (provider: string): Promise<InferenceSession> =>
    runtime.InferenceSession.create(file, {
      executionProviders: [provider],
      extra: { session: { force_spinning_stop: '1' } },
    });
  const accelerator = device === 'cpu' ? undefined : ACCELERATORS[process.platform];
  return {
    runtime,
    session: await (accelerator ? create(accelerator).catch(() => create('cpu')) : create('cpu')),
  };
}

/** Fresh memory for each picture costs more than filling it. Requests take turns, so each input needs only one. */
const canvases = new Map<string, Float32Array>();

function tensorOf(
  name: string,
  { pixels, size, inner, left, top, padding, mean, deviation, order, ...form }: PictureFeed,
): Tensor {
  const { width, height } = size;
  const kept = canvases.get(name);
  const data = kept?.length === 3 * width * height ? kept : new Float32Array(3 * width * height);
  canvases.set(name, data);
  const [step, planeStep] = form.hasChannelsLast ? [3, 1] : [1, width * height];
  for (let channel = 0; channel < 3; channel++) {
    const levels = Float32Array.from(
      { length: 256 },
      (_, byte) => (byte - (mean[channel] ?? 0)) / (deviation[channel] ?? 1),
    );
    const [first, outside] = [channel * planeStep, padding === undefined ? 0 : (levels[padding] as number)];
    for (let y = 0, from = order === 'bgr' ? 2 - channel : channel; y < height; y++) {
      const [start, end] = y >= top && y < top + inner.height ? [left, left + inner.width] : [width, width];
      let [x, at] = [0, first + y * width * step];
      for (; x < start; x++, at += step) data[at] = outside;
      for (; x < end; x++, at += step, from += 3) data[at] = levels[pixels[from] as number] as number;
      for (; x < width; x++, at += step) data[at] = outside;
    }
  }
  return {
    data,
    dims: [
      ...(form.isBatched ? [1] : []),
      ...(form.hasChannelsLast ? [height, width, 3] : [3, height, width]),
    ],
  };
}

/** Node has had it since version 24. */
const { Float16Array: Halves } = globalThis as unknown as {
  Float16Array?: new (
    values: ArrayLike<number> | ArrayBufferLike,
    offset?: number,
    length?: number,
  ) => Float32Array;
};

function halves(): NonNullable<typeof Halves> {
  if (Halves) return Halves;
  throw new Error('A model in half precision needs Node 24. Export it in full precision');
}

function asFed({ Tensor: Made }: Runtime, { data, dims }: Tensor, type: string): RuntimeTensor {
  if (type === 'float16') return new Made(type, new Uint16Array(new (halves())(data).buffer), dims);
  if (type === 'int32') return new Made(type, new Int32Array(data), dims);
  if (type === 'int64') return new Made(type, BigInt64Array.from(data, BigInt), dims);
  return type === 'uint8' ? new Made(type, new Uint8Array(data), dims) : new Made('float32', data, dims);
}

function asFloats({ data, dims, type }: RuntimeTensor): Tensor {
  if (data instanceof Float32Array) return { data, dims };
  if (type === 'float16' && data instanceof Uint16Array)
    return { data: new Float32Array(new (halves())(data.buffer, data.byteOffset, data.length)), dims };
  return { data: Float32Array.from(data as ArrayLike<unknown>, Number), dims };
}

// It loads while the first picture is decoded. A failure is the answer to every request.
const starting = start();
starting.catch(() => {});

async function answer({ id, feeds }: RuntimeRequest): Promise<RuntimeReply> {
  try {
    const { runtime, session } = await starting;
    const fed = session.inputMetadata.flatMap((input) => {
      const feed = feeds[input.name];
      return feed && input.isTensor
        ? [
            [
              input.name,
              asFed(runtime, 'pixels' in feed ? tensorOf(input.name, feed) : feed, input.type),
            ] as const,
          ]
        : [];
    });
    const results = await session.run(Object.fromEntries(fed));
    return { id, outputs: session.outputNames.map((name) => asFloats(results[name] as RuntimeTensor)) };
  } catch (error) {
    return {
      id,
      error: messageOf(error)
        .replace(/\s+/g, ' ')
        .replace(/\.? ?$/, ''),
    };
  }
}

let turn: Promise<unknown> = Promise.resolve();

process.on('message', (request: RuntimeRequest) => {
  turn = turn.then(() => answer(request)).then((reply) => process.connected && process.send?.(reply));
});
process.on('disconnect', () => process.exit());
process.on('SIGINT', () => {});
