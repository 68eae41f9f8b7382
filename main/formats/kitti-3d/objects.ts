// The 3D object benchmark: a scan, a calibration and a file of rows for each item.
import { UserError } from '../../../shared/errors.ts';
import { round } from '../../../shared/geometry/point.ts';
import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Annotation, Item } from '../../../shared/model/dataset.ts';
import { unlessEmpty } from '../../../shared/model/json.ts';
import type { Json } from '../../../shared/model/json.ts';
import { wrapped } from '../../../shared/shapes/cuboid-3d.ts';
import { writeMetaFile } from '../common/classes/meta-file.ts';
import { linesOf } from '../files/decode-text.ts';
import { extensionOf, joinPath } from '../files/paths.ts';
import { asLines } from '../files/rows.ts';
import type { ReadContext, ReadItem, WriteContext, Writer } from '../format.ts';
import { readRows } from '../kitti/read-rows.ts';
import { spellingsIn } from '../kitti/read.ts';
import { rowOf } from '../kitti/write.ts';
import { BadRow } from '../reading/reporter.ts';
import { wordsFor } from '../common/classes/names.ts';
import { ClassLists } from '../common/classes/numbered.ts';
import { gather } from '../reading/gather.ts';
import type { Part } from '../reading/gather.ts';
import { putCloud } from '../common/clouds.ts';
import { Calibration, STANDARD } from './calibration.ts';
import { CALIBRATION, FLAT_ROWS } from './index.ts';

const OWN_FILE = /^(?:(.*?)\/)??(?:(velodyne)\/(.+)\.(?:bin|pcd|ply)|(label_2|calib)\/(.+)\.txt)$/i;

function partOf(file: string): Part | [] {
  const [, top = '', scans, scan, folder, name = scan] = OWN_FILE.exec(file) ?? [];
  if (name === undefined) return [];
  const role = scans ? 'image' : (folder ?? '').toLowerCase();
  return { file, role, top, subset: top.split('/').at(-1) || DEFAULT_SUBSET, name };
}

/** Undefined for a row that has only a 2D box, as DontCare does. */
function cuboidOf(
  { shape, attributes = {}, ...row }: Annotation,
  calibration: Calibration,
): Annotation | undefined {
  const { height, width, length, location_x, location_y, location_z, rotation_y, ...others } = attributes;
  const numbers = [height, width, length, location_x, location_y, location_z, rotation_y].map(Number);
  if (shape?.kind !== 'box' || numbers.some(Number.isNaN)) return undefined;
  const [h = 0, w = 0, l = 0, x = 0, y = 0, z = 0, rotationY = 0] = numbers;
  const { kind, ...bounds } = shape;
  return {
    ...row,
    shape: calibration.toCuboid({ height: h, width: w, length: l, location: [x, y, z], rotationY }),
    attributes: unlessEmpty(others),
    stated: { bounds },
  };
}

function calibrationFor(
  { files, report, runOn }: ReadContext,
  file?: string,
  rows?: string,
): Calibration | undefined {
  if (file !== undefined) {
    const text = files.textOrSkip(file);
    return text === undefined
      ? undefined
      : report.attempt(
          () => ({ file }),
          () => new Calibration(linesOf(text)),
        );
  }
  if (rows === undefined) return undefined;
  const remedy = 'Put its file in calib/, beside label_2/.';
  // Against a truth that has its own, predictions would be scored in the wrong place.
  if (runOn)
    report.skip('no-calibration', { file: rows }, `With no calibration, these cannot be placed. ${remedy}`);
  else
    report.warn(
      'assumed-calibration',
      { file: rows },
      `With no calibration, the camera is taken to be at the lidar, and cuboids may miss their points. ${remedy}`,
    );
  return runOn ? undefined : STANDARD;
}

export function* read(context: ReadContext): Generator<ReadItem> {
  const { files, report, about } = context;
  const lists = new ClassLists(context);
  about.variant = 'objects';
  for (const { top, subset, name, byRole } of gather(files.paths.flatMap(partOf))) {
    const [path, labelFile] = [byRole.get('image'), byRole.get('label_2')];
    if (files.focus !== undefined && labelFile !== files.focus) continue;
    const calibration = calibrationFor(context, byRole.get('calib'), labelFile);
    if ((path ?? labelFile) === undefined) continue;
    const listed = lists.near(labelFile ?? joinPath(top, 'velodyne'));
    const rows =
      labelFile === undefined ? [] : readRows(context, labelFile, listed ? spellingsIn(listed) : new Map());
    const cuboids = calibration ? rows.map((row) => cuboidOf(row, calibration)) : [];
    const flat = calibration ? rows.filter((_, index) => !cuboids[index]) : [];
    if (flat.some(({ label }) => label !== 'DontCare'))
      report.warn(
        'flat-rows',
        { file: labelFile },
        `Rows with no 3D box are kept only as the metadata ${FLAT_ROWS}.`,
      );
    const expectedPath = joinPath(top, 'velodyne', `${name}.bin`);
    yield {
      name,
      subset,
      kind: 'point-cloud',
      extension: extensionOf(path ?? expectedPath),
      ...(path === undefined ? { expectedPath } : { path }),
      labelFile,
      metadata: unlessEmpty({
        ...(calibration && calibration !== STANDARD && { [CALIBRATION]: calibration.lines.join('; ') }),
        ...(flat.length > 0 && { [FLAT_ROWS]: flat.map((row) => rowOf(row, new Map()).trim()).join('; ') }),
      }),
      annotations: cuboids.filter((each) => each !== undefined),
    };
  }
}

const linesIn = (value: Json | undefined): string[] => (typeof value === 'string' ? value.split(/;\s*/) : []);

function calibrationOf({ key, metadata }: Item): Calibration {
  const lines = linesIn(metadata?.[CALIBRATION]).map((text, line) => ({ text, line }));
  try {
    return lines.length > 0 ? new Calibration(lines) : STANDARD;
  } catch (error) {
    if (!(error instanceof BadRow)) throw error;
    throw new UserError(`${key}: Its metadata ${CALIBRATION} is no calibration. Correct or remove it.`);
  }
}

/** The 2D box and the angle of view are the file's until the cuboid is edited, and from then on are worked out. */
function asRow({ shape, stated, attributes, ...rest }: Annotation, calibration: Calibration): Annotation {
  if (shape?.kind !== 'cuboid-3d') return {};
  const { location, rotationY, ...sides } = calibration.toCameraBox(shape);
  const [location_x, location_y, location_z] = location;
  const alpha = wrapped(rotationY - Math.atan2(location_x, location_z));
  const numbers = {
    ...sides,
    location_x,
    location_y,
    location_z,
    rotation_y: rotationY,
    ...(!stated && { alpha }),
  };
  return {
    ...rest,
    shape: { kind: 'box', ...(stated?.bounds ?? calibration.boundsInPicture(shape)) },
    attributes: {
      ...attributes,
      ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, round(value, 6)])),
    },
  };
}

export function write({ dataset, sink }: WriteContext): Writer {
  const words = wordsFor(dataset.labels);
  writeMetaFile(sink, dataset.labels);

  return {
    async add(item) {
      const { subset, name, annotations, metadata } = item;
      const calibration = calibrationOf(item);
      const rows = annotations.map((each) => rowOf(asRow(each, calibration), words));
      sink.write(`${subset}/label_2/${name}.txt`, rows.join('') + asLines(linesIn(metadata?.[FLAT_ROWS])));
      sink.write(`${subset}/calib/${name}.txt`, asLines(calibration.lines));
      await putCloud(sink, item, `${subset}/velodyne/${name}`, '.bin');
    },
    finish: () => undefined,
  };
}
