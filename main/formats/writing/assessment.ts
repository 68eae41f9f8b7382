import { kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, Dataset, Item } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import type { ExportPlan, Loss } from '../../../shared/model/reports.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Feature, Variant } from '../format.ts';
import { partnerOf } from '../../../shared/model/keypoints.ts';
import { fateOf, isLeftOut, unfitReason } from './fit.ts';
import type { Fate } from './fit.ts';
import { isNote, lossMessage } from './loss-messages.ts';
import type { LossCode } from './loss-messages.ts';
import { Namer } from './names.ts';

const EXAMPLES = 5;
const MOST_NAMES = 1000;

/** How much of a shape each fate destroys, for choosing between variants. */
const DAMAGE: Partial<Record<Fate, number>> = {
  dropped: 4,
  surplus: 3,
  'to-box': 3,
  'to-rotated-box': 2,
  bridged: 1,
  'to-polygon': 1,
};

/** Flags that are off, and VOC's filler, say nothing that a reader would not assume. */
const saysSomething = (value: Json | undefined): boolean =>
  value !== undefined && value !== null && value !== false && value !== '' && value !== 'Unspecified';

/** Works out what writing a dataset as one variant would lose. It converts nothing. */
export class Assessment {
  readonly variant: Variant;
  damage = 0;
  #items = 0;
  #annotations = 0;
  readonly #saveMedia: boolean;
  readonly #tallies = new Map<LossCode, { count: number; items: Set<string>; names: Set<string> }>();
  readonly #subsets: Set<string>;
  readonly #namer: Namer;
  readonly #keypointCounts: Map<string | undefined, number | undefined>;

  constructor(dataset: Dataset, variant: Variant, saveMedia: boolean) {
    this.variant = variant;
    this.#saveMedia = saveMedia;
    this.#namer = new Namer(variant);
    this.#subsets = new Set();
    this.#keypointCounts = new Map(
      dataset.labels.map(({ name, skeleton }) => [name, skeleton?.points.length]),
    );
    for (const subset of dataset.subsets) this.#meetSubset(subset);
    for (const name of this.#namer.labels(dataset.labels.map((label) => label.name)).values()) {
      this.#count('renamed-labels', undefined, [name]);
    }
  }

  /** Every subset that will be written, under its name in the dataset. */
  get subsets(): string[] {
    return [...this.#subsets];
  }

  add(item: Item): void {
    const unfit = unfitReason(item, this.variant);
    if (unfit === 'no-tag') this.damage += 1 + item.annotations.length * (DAMAGE.dropped ?? 0);
    if (unfit) return this.#count(unfit, item);
    this.#items++;
    this.#meetSubset(item.subset);
    const name = this.#namer.item(item);
    if (name !== item.name) this.#count('renamed-files', item, [name + item.extension]);
    if (this.#saveMedia && item.file === undefined) this.#count('absent-media', item);
    if (item.status) this.#count('statuses', item);
    if (item.status === 'skipped' || item.status === 'rejected') this.#count('unfinished', item);
    if (item.sourceId !== undefined) this.#need('source-ids', item);
    if (item.metadata) {
      const isHeld = (key: string): boolean =>
        this.#holds('metadata') && !this.variant.reservedMetadata?.includes(key);
      const names = Object.keys(item.metadata).filter(
        (key) => saysSomething(item.metadata?.[key]) && !isHeld(key),
      );
      if (names.length > 0) this.#count('metadata', item, names);
    }
    for (const annotation of item.annotations) this.#addAnnotation(annotation, item);
  }

  result(format: string): ExportPlan {
    const list = (notes: boolean): Loss[] =>
      [...this.#tallies]
        .filter(([code]) => isNote(code) === notes)
        .sort(([a], [b]) => Number(b.includes(':')) - Number(a.includes(':')))
        .map(([code, { count, items, names }]) => ({
          code: code.replace(':', '-'),
          count,
          message: lossMessage(code, count, [...names]),
          items: [...items],
        }));
    const [items, annotations] = [this.#items, this.#annotations];
    return { format, variant: this.variant.id, items, annotations, losses: list(false), notes: list(true) };
  }

  #addAnnotation(annotation: Annotation, item: Item): void {
    const fate = fateOf(annotation, item, this.variant);
    if (fate === 'unlabelled') return this.#count('unlabelled', item);
    if (fate !== 'kept') {
      const code = `${kindOf(annotation)}:${fate}` as const;
      this.#count(code, item);
      if (!isNote(code)) this.damage += DAMAGE[fate] ?? 0;
    }
    if (isLeftOut(fate)) return;
    this.#annotations++;

    const { shape, label, attributes, score, group, parent, relations, z } = annotation;
    if (shape?.kind === 'skeleton' && shape.visibility.length !== this.#keypointCounts.get(label))
      this.#count('odd-skeletons', item);
    if (attributes) {
      const lost = Object.keys(attributes).filter((name) => this.#losesAttribute(name, attributes[name]));
      if (lost.length > 0) this.#count('attributes', item, lost);
      if (attributes.is_crowd === true) this.#need('crowds', item);
    }
    if (score !== undefined) this.#need('scores', item);
    if (parent !== undefined) this.#need('parents', item);
    for (let left = relations?.length ?? 0; left > 0; left--) this.#need('relations', item);
    if (z) this.#need('z-order', item);
    if (group && item.annotations.some((other) => other !== annotation && other.group === group)) {
      if (!this.#holds('keypoint-pairs') || !partnerOf(annotation, item.annotations))
        this.#need('groups', item);
    }
    if (this.variant.normalized && reachesOutside(annotation, item)) this.#count('out-of-bounds', item);
  }

  #losesAttribute(name: string, value: Json | undefined): boolean {
    if (!saysSomething(value) || (name === 'is_crowd' && value === true)) return false;
    return !this.#holds(typeof value === 'object' ? 'nested-attributes' : 'attributes');
  }

  #meetSubset(subset: string): void {
    if (this.#subsets.has(subset)) return;
    this.#subsets.add(subset);
    const safe = this.#namer.subset(subset);
    if (safe !== subset) this.#count('renamed-subsets', undefined, [safe]);
  }

  #holds(feature: Feature): boolean {
    return this.variant.features.includes(feature);
  }

  #need(feature: Feature & LossCode, item: Item): void {
    if (!this.#holds(feature)) this.#count(feature, item);
  }

  #count(code: LossCode, item?: Item, names: readonly string[] = []): void {
    let tally = this.#tallies.get(code);
    if (!tally) this.#tallies.set(code, (tally = { count: 0, items: new Set(), names: new Set() }));
    tally.count++;
    if (item && tally.items.size < EXAMPLES) tally.items.add(item.key);
    for (const name of names) if (tally.names.size < MOST_NAMES) tally.names.add(name);
  }
}

function reachesOutside({ shape, stated }: Annotation, { size }: Item): boolean {
  if (!shape || !size || shape.kind === 'mask') return false;
  const { x, y, w, h } = stated?.bounds ?? boundsOf(shape);
  const slack = 0.5;
  return x < -slack || y < -slack || x + w > size.width + slack || y + h > size.height + slack;
}
