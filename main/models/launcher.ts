import { UserError } from '../../shared/errors.ts';
import type { Point, Rect } from '../../shared/geometry/point.ts';
import type { Annotation, Size } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { Inspection } from '../../shared/model/models.ts';
import type { Described } from '../../shared/model/options.ts';
import type { Mask } from '../../shared/shapes/mask.ts';
import { onnx } from './onnx/launcher.ts';
import { segmentAnything } from './onnx/segment-anything.ts';

export interface ModelInput {
  key: string;
  /** A tile, a crop and an explanation's masked picture exist only as `pixels`. */
  file: string;
  size: Size;
  /** The upright picture, or an area of it, stretched to a size, as rows of red, green and blue bytes. */
  pixels(size?: Size, area?: Rect): Promise<Uint8Array>;
  /** For an explanation, weak predictions are wanted too. */
  isThorough?: boolean;
}

export interface Prompt {
  points: (Point & { isInside: boolean })[];
  box?: Rect;
}

export interface LoadedModel {
  /** How many calls may be under way, so that decoding overlaps with inference. By default 1. */
  atOnce?: number;
  /** Of a pose's points. */
  pointNames?: string[];
  /** In pixels of the upright image. */
  predict(input: ModelInput): Annotation[] | Promise<Annotation[]>;
  embed?(input: ModelInput): Promise<ArrayLike<number>>;
  prepare?(input: ModelInput): Promise<unknown>;
  outline?(input: ModelInput, prompt: Prompt): Promise<Mask>;
  close?(): void | Promise<void>;
}

/** Runs one kind of model file. */
export interface Launcher extends Described {
  /** The names of the files that it is the usual launcher for. */
  accepts: RegExp;
  /** Fills in the options that the file itself settles. */
  inspect?(file: string, given: JsonObject): Omit<Inspection, 'launcher'>;
  load(file: string, options: JsonObject): LoadedModel | Promise<LoadedModel>;
}

/** Plugins add theirs. Of those that take a file, the last is its usual one. */
export const LAUNCHERS: Launcher[] = [onnx, segmentAnything];

export function launcherFor(file: string, id?: string): Launcher {
  const found = LAUNCHERS.findLast((each) => (id === undefined ? each.accepts.test(file) : each.id === id));
  if (found) return found;
  const what =
    id === undefined
      ? 'No launcher takes this kind of file. Export the model as ONNX'
      : `There is no launcher "${id}". Use one of: ${LAUNCHERS.map((each) => each.id).join(', ')}`;
  throw new UserError(`${file}: ${what}, or add a launcher with a plugin.`);
}
