import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import { isImageName } from '../../media/encoding.ts';
import { looksLikeSubset, withoutExtension } from '../files/paths.ts';
import type { Part } from '../reading/gather.ts';

/** The one that says most comes first. */
export const FORMS = ['instanceids', 'labelids', 'instancetrainids', 'labeltrainids', 'color', 'polygons'];

export const LABEL_FILE =
  /_gt(fine|coarse)_(?:((?:instance|label)(?:train)?ids|color)\.png|(polygons)\.json)$/i;
export const IMAGE_FILE = /_leftImg8bit\.\w+$/i;

const OWN_FOLDERS = /(?:^|\/)(?:(?:gtFine|gtCoarse|imgsFine|leftImg8bit)\/)+/i;

/** A label file's role is its quality and its form, as in `fine labelids`. */
export function partOf(file: string): Part | undefined {
  const [label, own] = [LABEL_FILE.exec(file), OWN_FOLDERS.exec(file)];
  const isImage = isImageName(file) && (IMAGE_FILE.test(file) || /leftImg8bit\/$/i.test(own?.[0] ?? ''));
  if (!label && !isImage) return undefined;
  const stem = label ? file.slice(0, label.index) : withoutExtension(file).replace(/_leftImg8bit$/i, '');
  const steps = stem.slice(own ? own.index + own[0].length : 0).split('/');
  const at = own && steps.length > 1 ? 0 : steps.slice(0, -1).findLastIndex(looksLikeSubset);
  return {
    file,
    role: label ? `${label[1] ?? ''} ${label[2] ?? label[3] ?? ''}`.toLowerCase() : 'image',
    top: own ? file.slice(0, own.index) : '',
    subset: steps[at] ?? DEFAULT_SUBSET,
    name: steps.slice(at < 0 ? -1 : at + 1).join('/'),
  };
}
