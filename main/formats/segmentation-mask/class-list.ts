// The file that says which class a colour or a number stands for.
import type { Label } from '../../../shared/model/dataset.ts';
import { colorToRgb, rgbToColor } from '../../../shared/model/palette.ts';
import { META_FILE, readMetaFile } from '../common/classes/meta-file.ts';
import { toNumber } from '../files/decode-text.ts';
import { joinPath } from '../files/paths.ts';
import type { ReadContext } from '../format.ts';
import { quoted } from '../reading/values.ts';

/** With the number that its pixels have. */
export type MaskClass = Label & { index: number };

type ListReader = (context: ReadContext, file: string) => MaskClass[];

// Both are read from the right, since a name may hold colons.
const FULL_ROW = /^(.*):([^:]*):[^:]*:([^:]*)$/;
const SHORT_ROW = /^(.*):(\s*\d+\s*,\s*\d+\s*,\s*\d+\s*):?$/;

const labelMap: ListReader = ({ files, report }, file) => {
  const lines = [...files.lines(file)];
  // A plain list of names is a label map too.
  const hasFields = lines.some(({ text }) => !text.startsWith('#') && FULL_ROW.test(text));
  return lines
    .flatMap(({ text, line }) => {
      const fields = FULL_ROW.exec(text) ?? SHORT_ROW.exec(text);
      const [, name = text, rgb = '', actions = ''] = fields ?? [];
      const color = rgbToColor((rgb.match(/[^\s,;]+/g) ?? []).map(toNumber));
      if (text.startsWith('#') && !color) return [];
      if (fields ? !color && rgb.trim() !== '' : hasFields) {
        const message = `${quoted(text)} is read as a class with no colour. Write it like cat:128,0,0:: or remove it.`;
        report.warn('bad-colour', { file, line }, message);
      }
      const attributeNames = actions.match(/[^\s,]([^,]*[^\s,])?/g) ?? undefined;
      return [{ name: name.trim() || '_', color, attributeNames }];
    })
    .map((label, index) => ({ ...label, index }));
};

const datasetMeta: ListReader = ({ files }, file) =>
  readMetaFile(files, file).map((label, index) => ({ ...label, index }));

/** labelme's. Its `__ignore__` stands before the class 0. */
const classNames: ListReader = ({ files }, file) =>
  [...files.lines(file)]
    .filter(({ text }) => text !== '__ignore__')
    .map(({ text }, index) => ({ name: text, index }));

/** Roboflow's: a heading, and then a pixel value and a name in each row. */
const pixelValues: ListReader = ({ files, report }, file) =>
  [...files.lines(file)].flatMap(({ text, line }, row) => {
    const [, index, name] = /^"?(\d+)"?\s*[,;\t]\s*"?(.+?)"?$/.exec(text) ?? [];
    if (name === undefined && row > 0)
      report.skip('bad-row', { file, line }, `${quoted(text)} must be a pixel value, a comma and a name.`);
    return name === undefined ? [] : [{ name, index: Number(index) }];
  });

const LISTS: Record<string, ListReader> = {
  'labelmap.txt': labelMap,
  [META_FILE]: datasetMeta,
  'class_names.txt': classNames,
  '_classes.csv': pixelValues,
};

/** Declares the classes that a folder lists. Undefined if it has no list. */
export function readClassList(context: ReadContext, folder: string): MaskClass[] | undefined {
  for (const [name, readList] of Object.entries(LISTS)) {
    const file = context.files.find(joinPath(folder, name));
    if (file === undefined) continue;
    const classes = readList(context, file);
    const names = context.labels.declare(
      classes.map(({ index, ...label }) => label),
      { file },
    );
    return classes.map((each, i) => ({ ...each, name: names[i] ?? each.name }));
  }
  return undefined;
}

export function labelMapText(
  classes: readonly { name: string; color: string }[],
  actions?: ReadonlyMap<string, ReadonlySet<string>>,
): string {
  const rows = classes.map(
    ({ name, color }) => `${name}:${colorToRgb(color)}::${[...(actions?.get(name) ?? [])]}\n`,
  );
  return `# label:color_rgb:parts:actions\n${rows.join('')}`;
}
