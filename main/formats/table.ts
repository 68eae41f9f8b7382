// What each format holds, in words, from the same declarations as the loss report.
import type { Format, Variant } from './format.ts';
import { formats } from './registry.ts';
import { wordingOf } from './writing/loss-messages.ts';

const FEATURES: Partial<Record<Variant['features'][number], string>> = {
  'polygon-holes': 'holes',
  attributes: 'attributes',
  crowds: 'crowds',
  scores: 'scores',
  groups: 'groups',
  parents: 'parts',
  relations: 'relations',
  'z-order': 'z-order',
  metadata: 'metadata',
  'item-answers': 'answers',
  frames: 'tracks',
  layers: 'other layers',
  metrics: 'metrics',
};

function holdings({ kinds, features, attributes = {}, media = [] }: Variant): string {
  const columns = features.includes('attributes') ? [] : Object.keys(attributes).map((name) => `\`${name}\``);
  const others = media.filter((kind) => kind !== 'image');
  return [
    kinds.map((kind) => wordingOf(`${kind}:dropped`)[1]).join(', ') || 'images only',
    [...features.flatMap((feature) => FEATURES[feature] ?? []), ...columns].join(', '),
    others.length > 0 ? `also on ${others.join(', ')}` : '',
  ]
    .filter(Boolean)
    .join('; ');
}

export interface FormatRow {
  format: string;
  variant: string;
  holds: string;
  layout: string;
}

export const formatRows = (all: readonly Format[] = formats): FormatRow[] =>
  all.flatMap(({ id, variants }) =>
    variants.map((variant) => ({
      format: id,
      variant: variant.id,
      holds: holdings(variant),
      layout: variant.layout,
    })),
  );
