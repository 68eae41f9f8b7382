import { DEFAULT_SUBSET, highestGroup, kindOf } from '../../../shared/model/dataset.ts';
import type { Annotation, AnnotationContent, Dataset, Item } from '../../../shared/model/dataset.ts';
import type { ImportSettings } from '../../../shared/model/reports.ts';
import { boundsOf } from '../../../shared/shapes/index.ts';
import { denormalize } from '../../formats/reading/denormalize.ts';
import { digestOf, shortHash } from '../../formats/reading/digest.ts';
import { relativePath } from '../../system/disk.ts';
import { annotationsIn, deleteAnnotation, insertLinked } from '../records/annotations.ts';
import type { Slot } from '../records/annotations.ts';
import { saveExtras } from './import-extras.ts';
import { insertItem, mergeMetadata, setItemSize, sizeFrom } from '../records/items.ts';
import type { ItemRow } from '../records/items.ts';
import type { Layer } from '../records/layers.ts';
import { ItemMatcher } from './match-items.ts';
import { insertMedia, mediaAt } from '../records/media.ts';
import type { ScannedFiles } from './scanned-files.ts';
import { toJson } from '../project.ts';
import type { Project } from '../project.ts';
import { forgetRemoval, wasRemoved } from '../records/removals.ts';
import { retracked } from './videos.ts';
import { arePrelabelsInUse, isEdited, setEdited } from '../records/work.ts';

export interface MergeTarget extends Pick<ImportSettings, 'match' | 'mode'> {
  sourceId: number;
  folderId: number;
  root: string;
  layer: Layer;
  labelIds: Map<string, number>;
  scanned: ScannedFiles;
  /** The user asked for the file's version even where they had edited. */
  replaceEdits: boolean;
}

export type Outcome = 'added' | 'updated' | 'unchanged' | 'kept-edits' | 'removed' | 'unmatched' | 'no-size';

/** Alike to within a pixel, as a shape is after a trip through another format. */
function looksSame(a: AnnotationContent, b: AnnotationContent): boolean {
  if (a.frame !== b.frame || a.lastFrame !== b.lastFrame || JSON.stringify(a.span) !== JSON.stringify(b.span))
    return false;
  if (!a.shape || !b.shape) return kindOf(a) === kindOf(b) && a.text === b.text;
  const [one, other] = [boundsOf(a.shape), boundsOf(b.shape)];
  return (
    a.shape.kind === b.shape.kind &&
    (['x', 'y', 'w', 'h'] as const).every((k) => Math.abs(one[k] - other[k]) < 0.5)
  );
}

const isUuid = (id: unknown): boolean =>
  typeof id === 'string' && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(id);

/** Writes a dataset's items into a project, one at a time, inside the caller's change. */
export class DatasetMerger {
  /** The items that the dataset has described so far. */
  readonly described = new Set<number>();
  /** New items whose name an older one has. */
  readonly namesakes: string[] = [];
  /** Why metrics were refused. */
  readonly refusals: string[] = [];
  readonly #project: Project;
  readonly #target: MergeTarget;
  readonly #matcher: ItemMatcher;
  readonly #isTruth: boolean;

  constructor(project: Project, target: MergeTarget) {
    this.#project = project;
    this.#target = target;
    this.#isTruth = target.layer.kind === 'truth';
    this.#matcher = new ItemMatcher(project, target.sourceId, this.#isTruth, target.match);
  }

  /** Those with a picture first, so that one without cannot take an item that has its own label file now. */
  *inTurn(dataset: Dataset): Generator<Item> {
    if (this.#matcher.projectWasEmpty) return yield* dataset.items();
    for (const hasFile of [true, false])
      for (const item of dataset.items()) if ((item.file !== undefined) === hasFile) yield item;
  }

  /** Also gives the key by which the project knows the item. */
  merge(item: Item, isDescribed: boolean): { outcome: Outcome; key: string } {
    const { key } = item;
    const mediaId = this.#ensureMedia(item);
    const fingerprint =
      item.file === undefined ? undefined : this.#target.scanned.get(item.file)?.fingerprint;
    const row = this.#matcher.find({ item, mediaId, fingerprint }, isDescribed);
    if (row) return { outcome: this.#mergeInto(row, item, mediaId, isDescribed), key: row.key };
    const incoming = { mediaId: mediaId ?? null, sourceId: this.#target.sourceId, key };
    if (wasRemoved(this.#project, incoming)) {
      if (!this.#target.replaceEdits || !this.#isTruth) return { outcome: 'removed', key };
      forgetRemoval(this.#project, incoming);
    }
    const mayAdd =
      (this.#isTruth && !this.#target.match) || mediaId !== undefined || this.#matcher.projectWasEmpty;
    if (!mayAdd || item.name === '') return { outcome: 'unmatched', key };
    if (this.#matcher.hasNamesake(item)) this.namesakes.push(key);
    const itemId = insertItem(this.#project, item, mediaId ?? null);
    this.#insertAnnotations(itemId, item.annotations);
    if (isDescribed) this.#remember(itemId, item, this.#digest(item));
    return { outcome: 'added', key };
  }

  /** Records a file as seen, so that catching up does not take it for a new one. */
  noteFile(file: string, isReadable?: boolean): number | undefined {
    const { folderId, root, scanned } = this.#target;
    const path = relativePath(root, file);
    const facts = scanned.get(file);
    if (!facts) return undefined;
    const known = mediaAt(this.#project, folderId, path);
    const state = (isReadable ?? known?.state !== 'unreadable') ? 'present' : 'unreadable';
    const row = { path, state, ...facts } as const;
    if (!known) return insertMedia(this.#project, folderId, row);
    if (facts.fingerprint !== null) this.#project.update('media', known.id, row);
    return known.id;
  }

  #ensureMedia({ file, unreadable }: Item): number | undefined {
    return file === undefined ? undefined : this.noteFile(file, !unreadable);
  }

  #mergeInto(row: ItemRow, item: Item, mediaId: number | undefined, isDescribed: boolean): Outcome {
    const project = this.#project;
    const { sourceId, layer, replaceEdits } = this.#target;
    if (mediaId !== undefined && row.state !== 'present')
      project.update('items', row.id, { media_id: mediaId });
    if (item.size && (row.state !== 'present' || row.media_id === mediaId))
      setItemSize(project, row, item.size);
    const size = sizeFrom(row.width, row.height) ?? item.size;
    if (item.normalized && !size && !row.normalized) return 'no-size';
    if (row.normalized && !size && !item.normalized && item.annotations.length > 0) return 'no-size';
    if (this.#isTruth) this.#updateFacts(row, item, mediaId);
    // An image with no label file says nothing about the annotations that we have.
    if (!isDescribed) return 'unchanged';

    const slot = { itemId: row.id, layerId: layer.id };
    const sql = 'SELECT digest FROM item_sources WHERE item_id = ? AND source_id = ?';
    const previous = project.get<{ digest: string }>(sql, row.id, sourceId)?.digest;
    const digest = this.#digest(item);
    const replacesAll = this.#target.mode === 'replace' || (item.replaces === true && previous !== digest);
    if (previous === digest && !replacesAll) {
      this.#remember(row.id, item, digest);
      return 'unchanged';
    }
    const replaces = previous !== undefined || layer.kind === 'predictions' || layer.kind === 'prelabels';
    // A label file that arrives for an image that was already labelled here also yields to the edits.
    const overEdits = replacesAll || (isEdited(project, slot) && (replaces || row.media_id === mediaId));
    if (overEdits && !replaceEdits && !replacesAll) return 'kept-edits';
    if (layer.kind === 'prelabels' && arePrelabelsInUse(project, slot)) return 'kept-edits';
    if (overEdits && isEdited(project, slot)) setEdited(project, slot, null);
    if (replaces || overEdits) this.#clear(slot, overEdits || !this.#isTruth);

    const incoming =
      item.normalized && size ? item.annotations.map((a) => denormalize(a, size)) : item.annotations;
    const added = this.#insertAnnotations(row.id, incoming, annotationsIn(project, slot));
    this.#remember(row.id, item, digest);
    return added > 0 || replaces || overEdits ? 'updated' : 'unchanged';
  }

  /** What the file says about the item itself. Only the source that brought it may move it to a subset. */
  #updateFacts(row: ItemRow, item: Item, mediaId: number | undefined): void {
    const isOwn = mediaId !== undefined && row.media_id === mediaId && item.subset !== DEFAULT_SUBSET;
    this.#project.update('items', row.id, {
      subset: isOwn && !row.is_moved ? item.subset : row.subset,
      external_id: row.external_id ?? item.externalId ?? null,
      stated_id: (isOwn ? toJson(item.sourceId) : null) ?? row.stated_id ?? toJson(item.sourceId),
    });
    mergeMetadata(this.#project, row, item.metadata);
  }

  #clear(slot: Slot, everything: boolean): void {
    const sql = 'SELECT id FROM annotations WHERE item_id = ? AND layer_id = ? AND (? OR source_id = ?)';
    const rows = this.#project.all<{ id: number }>(
      sql,
      slot.itemId,
      slot.layerId,
      Number(everything),
      this.#target.sourceId,
    );
    for (const { id } of rows) deleteAnnotation(this.#project, slot, id);
  }

  /** Adds those that the item does not have yet, and says how many that was. */
  #insertAnnotations(
    itemId: number,
    annotations: Annotation[],
    present: ReturnType<typeof annotationsIn> = [],
  ): number {
    const { layer, labelIds, sourceId } = this.#target;
    const slot = { itemId, layerId: layer.id };
    // A uuid names one annotation for good, so its new version replaces the old.
    const uuids = new Set(present.length > 0 ? annotations.map((each) => each.sourceId).filter(isUuid) : []);
    for (const { id, sourceId: own } of present)
      if (uuids.has(own)) deleteAnnotation(this.#project, slot, id);
    const staying = present.filter((each) => !uuids.has(each.sourceId));
    const groupOffset = highestGroup(staying);
    const regrouped =
      groupOffset === 0
        ? annotations
        : annotations.map((each) => (each.group ? { ...each, group: each.group + groupOffset } : each));
    const twinOf = (annotation: Annotation, labelId: number | null): number | undefined =>
      staying.find(
        (other) =>
          other.labelId === labelId &&
          (other.track === annotation.track || annotation.track === undefined) &&
          looksSame(other, annotation),
      )?.id;
    const numbered = retracked(
      regrouped,
      staying,
      (own, other) => own.labelId === (labelIds.get(other.label ?? '') ?? null) && looksSame(own, other),
    );
    const old = new Set(staying.map(({ id }) => id));
    return insertLinked(this.#project, slot, numbered, labelIds, sourceId, twinOf).filter(
      (id) => !old.has(id),
    ).length;
  }

  #digest({ annotations, statedDigest = digestOf(annotations) }: Item): string {
    const labelIds = annotations.map(({ label }) => this.#target.labelIds.get(label ?? ''));
    return shortHash(`${statedDigest} ${labelIds.join()}`);
  }

  #remember(itemId: number, item: Item, digest: string): void {
    this.described.add(itemId);
    const { layer, sourceId, labelIds } = this.#target;
    if (item.layers || item.metrics || item.status)
      this.refusals.push(
        ...saveExtras(this.#project, { itemId, layerId: layer.id }, item, sourceId, labelIds).map(
          (why) => `${item.key}: ${why}`,
        ),
      );
    const sql = `INSERT INTO item_sources (item_id, source_id, key, digest) VALUES (?, ?, ?, ?)
      ON CONFLICT (item_id, source_id) DO UPDATE SET key = excluded.key, digest = excluded.digest`;
    this.#project.run(sql, itemId, this.#target.sourceId, item.key, digest);
  }
}
