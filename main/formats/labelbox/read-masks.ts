import type { Json, JsonObject } from '../../../shared/model/json.ts';
import { textOf } from '../../../shared/model/json.ts';
import type { Mask } from '../../../shared/shapes/mask.ts';
import { hexColor, packedColor } from '../common/masks/colors.ts';
import { toNumbers } from '../files/decode-text.ts';
import { masksByValue, readLabelPicture } from '../common/masks/label-picture.ts';
import { baseOf, folderOf, joinPath, stepsOf } from '../files/paths.ts';
import { mediaKindOf } from '../../media/kinds.ts';
import { locateMedia } from '../reading/locate-media.ts';
import { BadRow } from '../reading/reporter.ts';
import { fromBase64, quoted } from '../reading/values.ts';
import type { Scene } from './scene.ts';

/** As 0xRRGGBB. */
export function colorOf(record: JsonObject): number | undefined {
  const given = record.colorRGB ?? record.colorRgb ?? record.color_rgb ?? record.color;
  if (given == null) return undefined;
  if (typeof given === 'string' && /^#[0-9a-f]{6}$/i.test(given)) return packedColor(given);
  const channels = toNumbers(given);
  if (channels?.length === 3 && channels.every((each) => each === (each & 255)))
    return channels.reduce((color, each) => (color << 8) | each);
  throw new BadRow(`The mask's colour is ${quoted(given)}. It must be three numbers from 0 to 255.`);
}

/** Labelbox's own URLs end in an id and perhaps `/index/FRAME`, so a saved mask is looked for under that id. */
function maskFile(url: string, { context, file, path }: Scene, frame?: number): string {
  const steps = stepsOf(
    url
      .replace(/[?#].*/s, '')
      .replace(/%2F/gi, '/')
      .replace(/\/index\/\d+(\/mask)?$/, ''),
  );
  const last = steps.at(-1) ?? '';
  const wanted = mediaKindOf(last) ? last : `${last}${frame === undefined ? '' : `_${frame + 1}`}.png`;
  const folders = [folderOf(file), baseOf(file), joinPath(baseOf(file), 'masks')];
  const found = locateMedia(context, mediaKindOf(last) ? url : wanted, folders, file).path;
  // A mask is often named like its image.
  const other = found === path ? context.files.find(joinPath(baseOf(file), 'masks', wanted)) : found;
  if (other !== undefined && other !== path) return other;
  throw new BadRow(
    `Its mask is not here, and nothing is fetched. Save it beside this file as masks/${wanted}.`,
  );
}

function cutUp(bytes: Buffer, name: string): Map<number | undefined, Mask> {
  const picture = readLabelPicture(bytes, name);
  const { isColour, palette, values } = picture;
  const white = 2 ** (bytes[24] ?? 8) - 1;
  const colorAt = (value: number): number =>
    isColour ? value : (palette?.[value] ?? Math.round((value * 255) / white) * 0x010101);
  const masks = new Map<number | undefined, Mask>(masksByValue({ ...picture, values: values.map(colorAt) }));
  const filled = masksByValue({ ...picture, values: values.map((value) => Number(value !== 0)) }).get(1);
  return filled ? masks.set(undefined, filled) : masks;
}

/** A picture's masks by colour. Under no colour is all that is not background. */
export function masksIn(record: JsonObject, scene: Scene, frame?: number): Map<number | undefined, Mask> {
  const first = (...values: (Json | undefined)[]): string | undefined => values.map(textOf).find(Boolean);
  const inline = first(record.png, record.imBytes, record.im_bytes);
  const url = first(record.instanceURI, record.instanceUri, record.url);
  const source = inline ?? (url && maskFile(url, scene, frame));
  if (!source)
    throw new BadRow('Its mask has no "png", "imBytes" or "instanceURI". Give it as one of those.');
  if (scene.picture?.source !== source) {
    const bytes = inline ? fromBase64(inline) : scene.context.files.bytes(source);
    scene.picture = { source, masks: cutUp(bytes, inline ? 'Its mask' : source) };
  }
  const [[any], size] = [scene.picture.masks.values(), scene.size];
  if (any && size && (any.width !== size.width || any.height !== size.height)) {
    const sizes = `${any.width} x ${any.height}, but its item is ${size.width} x ${size.height}`;
    throw new BadRow(`Its mask is ${sizes}. Give it the item's size.`);
  }
  return scene.picture.masks;
}

export function maskOf(record: JsonObject, scene: Scene, frame?: number): Mask {
  const color = colorOf(record);
  const mask = masksIn(record, scene, frame).get(color);
  if (mask) return mask;
  if (color === undefined) throw new BadRow('Its mask is empty. Remove it.');
  throw new BadRow(`Its mask has no pixel of the colour ${hexColor(color)}. Correct the colour.`);
}
