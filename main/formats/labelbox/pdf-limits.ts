import { isInOwnLayer } from '../../../shared/pdf/own-ids.ts';
import { layerFileOf, TEXT_LAYER } from '../../media/pdf-layer-file.ts';
import { annotationLimit } from '../writing/limits.ts';
import type { Limit } from '../writing/limits.ts';

const absentLayers: Limit = {
  code: 'absent-text-layer',
  wording: [
    'entity',
    'entities',
    'points into a text layer that is absent and is not copied',
    'point into text layers that are absent and are not copied',
  ],
  isNote: true,
  apply(item) {
    const { file, metadata, annotations } = item;
    const entities = annotations.filter(({ span }) => span?.unit === 'tokens');
    if (entities.length === 0 || file === undefined) return { item, count: entities.length };
    const hasLayer = layerFileOf(file, metadata?.[TEXT_LAYER]) !== undefined;
    return { item, count: hasLayer ? 0 : entities.filter((each) => !isInOwnLayer(each)).length };
  },
};

const capturedText = annotationLimit(
  'captured-text',
  [
    'box',
    'boxes',
    'goes without its captured text, which stays in the PDF',
    'go without their captured text, which stays in the PDF',
  ],
  (each, { kind }) => (kind === 'pdf' && each.shape && each.text ? { ...each, text: undefined } : each),
  true,
);

export const pdfLimits = [absentLayers, capturedText];
