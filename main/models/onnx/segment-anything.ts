// An encoder, which takes seconds for an image, and a decoder, which answers each click from its embedding.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../shared/errors.ts';
import { gridOf, maskWherePositive } from '../../../shared/inference/grids.ts';
import { IMAGENET, placement } from '../../../shared/inference/layout.ts';
import type { Preparation, Tensor } from '../../../shared/inference/layout.ts';
import { hasChannelsLast, sidesOf } from '../../../shared/inference/recognise.ts';
import type { Port } from '../../../shared/inference/recognise.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import { SEGMENT_ANYTHING } from '../../../shared/model/models.ts';
import { statOf } from '../../system/disk.ts';
import type { Launcher, ModelInput } from '../launcher.ts';
import { readFacts } from './facts.ts';
import { DEVICE, feedFor } from './launcher.ts';
import { Session } from './session.ts';

const USUAL_SIDE = 1024;
const KEPT_EMBEDDINGS = 6;
const [PADDING, OUTSIDE, INSIDE, CORNER, FAR_CORNER] = [-1, 0, 1, 2, 3];

const tensor = (dims: number[], values?: number[]): Tensor => ({
  dims,
  data: values ? Float32Array.from(values) : new Float32Array(dims.reduce((a, b) => a * b)),
});

/** As given, or its namesake beside the encoder. */
function decoderFor(file: string, { decoder }: JsonObject): string | undefined {
  const places =
    typeof decoder === 'string'
      ? [path.resolve(path.dirname(file), decoder), path.resolve(decoder)]
      : [path.join(path.dirname(file), path.basename(file).replace(/encoder/i, 'decoder'))];
  const found = places.find((each) => each !== file && statOf(each)?.isFile());
  if (found === undefined && decoder !== undefined)
    throw new UserError(`${String(decoder)}: There is no such file. Check the path.`, 'not-found');
  if (found === undefined || readFacts(found).inputs.some(({ name }) => name === 'point_coords'))
    return found;
  throw new UserError(
    `${found}: This takes no "point_coords", so it is not Segment Anything’s decoder. The model’s file is the encoder.`,
  );
}

export const segmentAnything: Launcher = {
  id: SEGMENT_ANYTHING,
  title: 'Segment Anything',
  help: 'An encoder and a decoder, for the tool that segments by clicks.',
  accepts: /encoder[^\\/]*\.onnx$/i,
  options: [{ name: 'decoder', type: 'text', help: 'the path of the decoder’s ONNX file' }, DEVICE],

  inspect(file, given) {
    readFacts(file);
    const decoder = decoderFor(file, given);
    return decoder === undefined
      ? { options: given, missing: ['decoder'], about: 'Segment Anything' }
      : {
          options: { ...given, decoder: path.relative(path.dirname(file), decoder) },
          missing: [],
          about: 'Segment Anything',
        };
  },

  load(file, options) {
    const [{ inputs, outputs }, decoderFile = ''] = [readFacts(file), decoderFor(file, options)];
    const [port, prompts] = [inputs[0] as Port, readFacts(decoderFile).inputs];
    const [encoder, decoder] = [
      new Session(file, String(options.device)),
      new Session(decoderFile, String(options.device)),
    ];
    const [height = 0, width = 0] = sidesOf(port);
    const size = width && height ? { width, height } : { width: USUAL_SIDE, height: USUAL_SIDE };
    // Version 2 has three outputs, and stretches. An encoder that takes plain rows of pixels normalises and pads them itself.
    const takesPlainPixels = port.dims.length === 3 && hasChannelsLast(port);
    const preparation: Preparation = {
      ...IMAGENET,
      fit: outputs.length === 3 ? 'stretch' : 'corner',
      ...(takesPlainPixels && { mean: [], deviation: [] }),
    };
    const embeddings = new Map<string, Promise<Tensor[]>>();

    function prepare(input: ModelInput): Promise<Tensor[]> {
      const name = `${input.file} ${fs.statSync(input.file).mtimeMs}`;
      const embedding =
        embeddings.get(name) ??
        feedFor(input, port, size, preparation).then((feed) =>
          encoder.run({ [port.name]: takesPlainPixels && !width ? { ...feed, size: feed.inner } : feed }),
        );
      embedding.catch(() => embeddings.delete(name));
      embeddings.delete(name);
      embeddings.set(name, embedding);
      for (const old of [...embeddings.keys()].slice(0, -KEPT_EMBEDDINGS)) embeddings.delete(old);
      return embedding;
    }

    return {
      predict() {
        throw new UserError('Segment Anything needs clicks. Use it with the tool "Click to segment".');
      },
      prepare,
      async outline(input, { points, box }) {
        const embedding = await prepare(input);
        const { toImage, inner } = placement(input.size, size, preparation);
        const corners = box
          ? [
              [box.x, box.y, CORNER],
              [box.x + box.w, box.y + box.h, FAR_CORNER],
            ]
          : [[0, 0, PADDING]];
        const all = [...points.map(({ x, y, isInside }) => [x, y, isInside ? INSIDE : OUTSIDE]), ...corners];
        const known: Record<string, Tensor> = {
          ...Object.fromEntries(embedding.map((each, place) => [outputs[place]?.name ?? '', each] as const)),
          point_coords: tensor(
            [1, all.length, 2],
            all.flatMap(([x = 0, y = 0]) => [x / toImage.sx, y / toImage.sy]),
          ),
          point_labels: tensor(
            [1, all.length],
            all.map(([, , label = 0]) => label),
          ),
          mask_input: tensor([1, 1, size.height / 4, size.width / 4]),
          has_mask_input: tensor([1]),
          // The mask comes at this size, and is scaled here: a photo's own would take far longer.
          orig_im_size: tensor([2], [inner.height, inner.width]),
        };
        const main = embedding.reduce((a, b) => ((b.dims[1] ?? 0) > (a.dims[1] ?? 0) ? b : a));
        const results = await decoder.run(
          Object.fromEntries(prompts.map(({ name }) => [name, known[name] ?? main])),
        );
        const [masks, scores] = [4, 2].map((rank) => results.find(({ dims }) => dims.length === rank));
        const grid = gridOf(masks?.dims ?? []);
        // Of four, the first is meant for several clicks and the others for an ambiguous single one.
        const ranked = [...(scores?.data ?? [0])].map((score, i, { length }) =>
          length === 4 && i === 0 ? (all.length > 2 || box ? 9 : -9) : score,
        );
        const values =
          masks?.data.subarray(ranked.indexOf(Math.max(...ranked)) * grid.width * grid.height) ??
          new Float32Array();
        const covered = prompts.some(({ name }) => name === 'orig_im_size') ? inner : size;
        return maskWherePositive(
          values,
          grid,
          { x: 0, y: 0, w: input.size.width, h: input.size.height },
          { input: covered, image: input.size, toImage },
        );
      },
      close: () => (encoder.close(), decoder.close()),
    };
  },
};
