import { kindOf, SOURCE_URL } from '../../../shared/model/dataset.ts';
import type { Annotation, Dataset, Item } from '../../../shared/model/dataset.ts';
import type { Json } from '../../../shared/model/json.ts';
import { partnerOf } from '../../../shared/model/keypoints.ts';
import { asked } from '../../../shared/model/questions.ts';
import type { ExportPlan, Loss } from '../../../shared/model/reports.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import type { Feature, Variant } from '../format.ts';
import { ITEM_DETAILS, keeps, lostOfHeader, lostOfLabel, Survey } from './details.ts';
import type { Details } from './details.ts';
import { fateOf, fitAnnotations, holdsAttribute, isLeftOut, unfitReason, withoutLeftOut } from './fit.ts';
import type { Fate } from './fit.ts';
import type { Limit, LimitContext } from './limits.ts';
import { isNote, lossMessage, wordingOf } from './loss-messages.ts';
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
  filled: 2,
  bridged: 1,
  'to-polygon': 1,
};
const LIMIT_DAMAGE = 2;

const ITEM_CODES = [
  ['place', 'sequence-places'],
  ['itemId', 'source-ids'],
  ['externalId', 'external-ids'],
  ['key', 'keys'],
] as const;

/** Flags that are off, and VOC's filler, say nothing that a reader would not assume. */
export const saysSomething = (value: Json | undefined): boolean =>
  value !== undefined && value !== null && value !== false && value !== '' && value !== 'Unspecified';

/** Works out what writing a dataset as one variant would lose. Only a variant's own limits make it convert anything. */
export class Assessment {
  readonly variant: Variant;
  damage = 0;
  /** Whether it leaves out an item or an annotation, or converts a shape, for being of its kind. */
  changesKinds = false;
  #items = 0;
  #annotations = 0;
  readonly #context: LimitContext;
  readonly #tallies = new Map<LossCode | Limit, { count: number; items: Set<string>; names: Set<string> }>();
  readonly #subsets = new Set<string>();
  readonly #filledSubsets = new Set<string>();
  readonly #details: Details;
  readonly #survey: Survey;
  readonly #namer: Namer;
  readonly #keypointCounts: Map<string | undefined, number | undefined>;
  readonly #answerKeys: Set<string>;

  constructor(dataset: Dataset, variant: Variant, saveMedia: boolean) {
    this.variant = variant;
    this.#context = { dataset, saveMedia };
    this.#details = variant.details ?? {};
    this.#survey = new Survey(dataset);
    this.#namer = new Namer(variant);
    this.#keypointCounts = new Map(
      dataset.labels.map(({ name, skeleton }) => [name, skeleton?.points.length]),
    );
    const questions = (dataset.questions ?? []).flatMap(({ scope, definition }) =>
      scope === 'item' ? definition : [],
    );
    this.#answerKeys = new Set(
      this.#holds('item-answers') ? [...asked(questions)].map(({ key }) => key) : [],
    );
    for (const subset of dataset.subsets) this.#meetSubset(subset);
    for (const name of this.#namer.labels(dataset.labels.map((label) => label.name)).values()) {
      this.#count('renamed-labels', undefined, [name]);
    }
    if (variant.lacksClassList && dataset.labels.length > 1)
      this.#count('class-list', undefined, [], dataset.labels.length);
  }

  /** Every subset that will be written, under its name in the dataset. */
  get subsets(): string[] {
    return [...this.#subsets];
  }

  /** With `isWary`, it stops once it changes a kind, since the variant is then out of the running. */
  add(given: Item, isWary = false): void {
    const [unfit, before] = [unfitReason(given, this.variant), this.damage];
    if (unfit && unfit !== 'no-size') this.damage += 1 + given.annotations.length * (DAMAGE.dropped ?? 0);
    const fates = unfit ? [] : given.annotations.map((annotation) => this.#meetFate(annotation, given));
    this.changesKinds ||= this.damage > before;
    if (unfit) return this.#count(unfit, given);
    if (isWary && this.changesKinds) return;
    const item = this.#limited(given, fates);
    if (!item) return;
    const relationsIn = ({ annotations }: Item): number =>
      annotations.reduce((sum, { relations }) => sum + (relations?.length ?? 0), 0);
    this.#count(
      'relations',
      item,
      [],
      relationsIn(given) - (this.#holds('relations') ? relationsIn(item) : 0),
    );
    this.#addDetails(given, item);
    this.#addItem(item);
    for (const annotation of item.annotations) this.#addAnnotation(annotation, item);
  }

  /** Call once, after the last item. */
  result(format: string): ExportPlan {
    this.#addDefinitions(format);
    const all = [...this.#tallies]
      .sort(([a], [b]) => Number(String(b).includes(':')) - Number(String(a).includes(':')))
      .map(([cause, { count, items, names }]) => {
        const limit =
          typeof cause === 'string'
            ? { code: cause.replace(':', '-'), wording: wordingOf(cause), isNote: isNote(cause) }
            : cause;
        return {
          isNote: Boolean(limit.isNote),
          loss: {
            code: limit.code,
            count,
            message: lossMessage(limit.wording, count, [...names]),
            items: [...items],
          },
        };
      });
    const list = (notes: boolean): Loss[] => all.flatMap((each) => (each.isNote === notes ? each.loss : []));
    const [items, annotations] = [this.#items, this.#annotations];
    return { format, variant: this.variant.id, items, annotations, losses: list(false), notes: list(true) };
  }

  #meetFate(annotation: Annotation, item: Item): Fate {
    const fate = fateOf(annotation, item, this.variant);
    if (fate === 'kept') return fate;
    const code = fate === 'unlabelled' ? fate : (`${kindOf(annotation)}:${fate}` as const);
    this.#count(code, item);
    if (!isNote(code)) this.damage += DAMAGE[fate] ?? 0;
    return fate;
  }

  #limited(given: Item, fates: Fate[]): Item | undefined {
    const { limits = [] } = this.variant;
    if (limits.length === 0)
      return fates.some(isLeftOut)
        ? { ...given, annotations: withoutLeftOut(given.annotations, fates) }
        : given;
    let item: Item | undefined = { ...given, annotations: fitAnnotations(given, this.variant) };
    for (const limit of limits) {
      if (!item) break;
      const { item: left, count, names }: ReturnType<Limit['apply']> = limit.apply(item, this.#context);
      this.#count(limit, item, names, count);
      if (!limit.isNote) this.damage += count * LIMIT_DAMAGE;
      item = left;
    }
    return item;
  }

  #addDetails(given: Item, item: Item): void {
    for (const [detail, code] of ITEM_CODES) {
      if (!ITEM_DETAILS[detail](given)) continue;
      const isRenumbered = detail === 'place' && item.frame !== given.frame;
      if (isRenumbered || !keeps(this.#details[detail], item, this.#survey)) this.#count(code, item);
    }
  }

  #addDefinitions(format: string): void {
    const [details, survey, { dataset }] = [this.#details, this.#survey, this.#context];
    for (const label of dataset.labels) {
      const lost = lostOfLabel(label, details, survey);
      if (lost.length > 0) this.#count('label-details', undefined, lost);
    }
    for (const question of dataset.questions ?? [])
      if (!keeps(details.question, question, survey))
        this.#count('questions', undefined, [question.definition.name]);
    for (const subset of details.emptySubset ? [] : this.#subsets)
      if (!this.#filledSubsets.has(subset)) this.#count('empty-subsets', undefined, [subset]);
    for (const field of lostOfHeader(dataset, format)) this.#count('header', undefined, [field]);
  }

  #addItem(item: Item): void {
    this.#items++;
    this.#meetSubset(item.subset);
    this.#filledSubsets.add(item.subset);
    this.#survey.media.add(item.kind);
    const name = this.#namer.item(item);
    if (name !== item.name) this.#count('renamed-files', item, [name + item.extension]);
    if (this.#context.saveMedia && item.file === undefined && item.kind !== 'text')
      this.#count('absent-media', item);
    if (item.status) this.#count('statuses', item);
    if (item.status === 'skipped' || item.status === 'rejected') this.#count('unfinished', item);
    if (item.metrics?.length) this.#need('metrics', item);
    if (item.layers?.length && !this.#holds('layers'))
      this.#count(
        'layers',
        item,
        item.layers.map((layer) => layer.name),
      );
    for (const { annotations } of this.#holds('layers') ? (item.layers ?? []) : [])
      for (const annotation of annotations) this.#survey.meet(annotation, annotations);
    if (!item.metadata) return;
    const { reservedMetadata, metadata: typed } = this.variant;
    const isHeld = ([key, value]: [string, Json]): boolean =>
      key === SOURCE_URL ||
      this.#answerKeys.has(key) ||
      holdsAttribute(typed, key, value) ||
      (this.#holds('metadata') && !reservedMetadata?.includes(key));
    const lost = Object.entries(item.metadata).filter((entry) => saysSomething(entry[1]) && !isHeld(entry));
    if (lost.length > 0)
      this.#count(
        'metadata',
        item,
        lost.map(([key]) => key),
      );
  }

  #addAnnotation(annotation: Annotation, item: Item): void {
    this.#annotations++;
    const { shape, label, attributes, score, group, parent, z, frame, track, sourceId } = annotation;
    this.#survey.meet(annotation, item.annotations);
    if (sourceId !== undefined && !keeps(this.#details.annotationId, annotation, item, this.#survey))
      this.#count('annotation-ids', item);
    if (shape?.kind === 'skeleton' && shape.visibility.length !== this.#keypointCounts.get(label))
      this.#count('odd-skeletons', item);
    if (attributes) {
      const lost = Object.keys(attributes).filter((name) => this.#losesAttribute(name, attributes[name]));
      if (lost.length > 0) this.#count('attributes', item, lost);
      if (attributes.is_crowd === true) this.#need('crowds', item);
    }
    if (score !== undefined) this.#need('scores', item);
    if (parent !== undefined) this.#need('parents', item);
    if (frame !== undefined || track !== undefined) this.#need('frames', item);
    if (z) this.#need('z-order', item);
    if (group && item.annotations.some((other) => other !== annotation && other.group === group)) {
      if (!this.#holds('keypoint-pairs') || !partnerOf(annotation, item.annotations))
        this.#need('groups', item);
    }
    if (this.variant.normalized && reachesOutside(annotation, item)) this.#count('out-of-bounds', item);
  }

  #losesAttribute(name: string, value: Json | undefined): boolean {
    if (!saysSomething(value) || (name === 'is_crowd' && value === true)) return false;
    if (holdsAttribute(this.variant.attributes, name, value)) return false;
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

  #count(cause: LossCode | Limit, item?: Item, names: readonly string[] = [], count = 1): void {
    if (count <= 0) return;
    let tally = this.#tallies.get(cause);
    if (!tally) this.#tallies.set(cause, (tally = { count: 0, items: new Set(), names: new Set() }));
    tally.count += count;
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
