// What a model file says about itself, and what its shapes give away.
import type { JsonObject } from '../model/json.ts';
import { EMBEDDING } from './layouts.ts';
import { DETECTORS } from './ultralytics.ts';

export interface Port {
  name: string;
  /** ONNX's number for the type of its elements. */
  type: number;
  /** 0 where a size is left open. */
  dims: number[];
}

export interface ModelFacts {
  inputs: Port[];
  outputs: Port[];
  metadata: Map<string, string>;
}

export const numbersIn = (text = ''): number[] => (text.match(/-?\d*\.?\d+/g) ?? []).map(Number);

/** A dictionary or a list, as Python or JSON prints it. */
export function namesIn(text = ''): string[] {
  const entries = [
    ...text.matchAll(/(?:["']?(\d+)["']?\s*:\s*)?(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")/g),
  ];
  const unescaped = (name: string): string =>
    name.replace(
      /\\(?:u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
      (_, long?: string, short?: string, plain?: string) =>
        plain ?? String.fromCharCode(parseInt(long ?? short ?? '', 16)),
    );
  return entries
    .map(([, index, single, double], place) => ({
      index: Number(index ?? place),
      name: unescaped(single ?? double ?? ''),
    }))
    .sort((a, b) => a.index - b.index)
    .map(({ name }) => name);
}

export const hasChannelsLast = ({ dims }: Port): boolean => dims.at(-1) === 3 && dims.at(-3) !== 3;

/** The height and the width of the picture that it takes. */
export const sidesOf = (port: Port): number[] =>
  hasChannelsLast(port) ? port.dims.slice(-3, -1) : port.dims.slice(-2);

/** Why it cannot be run, if that is so. */
export function unusable({ inputs: [input], metadata }: ModelFacts): string | undefined {
  const dims = input?.dims ?? [];
  if (/rt-?detr/i.test(metadata.get('description') ?? ''))
    return 'RT-DETR’s output is not built in. A plugin can add its layout.';
  if (dims.length === 4 && (dims[0] ?? 0) > 1)
    return `It takes ${dims[0]} images at a time. Export it with a batch of 1.`;
  if (dims.length < 3 || ![dims.at(-3), dims.at(-1)].some((size) => size === 3 || size === 0))
    return `Its input is ${dims.join(' x ')}, which is no picture with three channels. Export it for colour images.`;
  return undefined;
}

const HEADED = DETECTORS.map(({ id }) => id);

function taskOf({ outputs, metadata }: ModelFacts): string | undefined {
  const { dims = [] } = outputs[0] ?? {};
  const stated = metadata.get('task');
  if (stated !== undefined && [...HEADED, 'classify'].includes(stated)) return stated;
  if (dims.length === 4 && dims[1] === 1 && dims[3] === 7) return 'ssd';
  const hasPrototypes = outputs.some((each) => each.dims.length === 4);
  // YOLOv5 states only its stride and its names.
  if (dims.length === 3 && metadata.has('stride')) return hasPrototypes ? 'segment' : 'detect';
  if (/embed|feature|pooler/i.test(outputs[0]?.name ?? '')) return EMBEDDING;
  // Two dimensions with an open first one and rows of 7 may as well be YOLOv7's detections.
  if (dims.length === 2 && dims[0] === 0 && dims[1] === 7) return undefined;
  if (dims.length === 2 || (dims.length === 4 && dims[2] === 1 && dims[3] === 1)) return 'classifier';
  return dims.length === 4 && outputs.length <= 2 ? 'semantic' : undefined;
}

function headOf({ outputs, metadata }: ModelFacts, classes: number): string | undefined {
  const [, down = 0, across = 0] = outputs.find(({ dims }) => dims.length === 3)?.dims ?? [];
  if (/true/i.test(metadata.get('end2end') ?? '') || /'nms': True/.test(metadata.get('args') ?? ''))
    return 'end-to-end';
  if (metadata.has('stride') && !metadata.has('task')) return 'v5';
  if (across === 0 || down < across) return down > 0 || metadata.has('task') ? 'v8' : undefined;
  // YOLOv5's thousands of rows, against the few hundred that are left after suppression.
  return down <= 1000 || (across === 6 && classes > 1) ? 'end-to-end' : 'v5';
}

/** The given options with what the file adds, and the names of those that still have to be asked for. */
export function recognise(facts: ModelFacts, given: JsonObject): { options: JsonObject; missing: string[] } {
  const { inputs, metadata } = facts;
  const sides = inputs[0] && sidesOf(inputs[0]);
  const [height, width = height] = sides?.every(Boolean) ? sides : numbersIn(metadata.get('imgsz'));
  const names = namesIn(metadata.get('names'));
  const task = given.task ?? taskOf(facts);
  const isHeaded = HEADED.includes(String(task));
  const found = {
    task,
    head: isHeaded ? headOf(facts, names.length || String(given.labels).split(',').length) : undefined,
    size: height ? `${width}x${height}` : undefined,
  };
  const options: JsonObject = {
    ...Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined)),
    ...given,
  } as JsonObject;
  const needed = [
    'task',
    'size',
    ...(isHeaded ? ['head'] : []),
    ...(names.length > 0 || task === EMBEDDING ? [] : ['labels']),
  ];
  return { options, missing: needed.filter((name) => options[name] === undefined) };
}
