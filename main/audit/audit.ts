import { createHash } from 'node:crypto';
import { connected } from '../../shared/connected.ts';
import { SOURCE_URL } from '../../shared/model/dataset.ts';
import { doubtsAmong } from '../../shared/metrics/label-errors/doubts.ts';
import type { Doubt } from '../../shared/metrics/label-errors/doubts.ts';
import { evidenceOn } from '../../shared/metrics/label-errors/evidence.ts';
import type { Evidence } from '../../shared/metrics/label-errors/evidence.ts';
import type { Finding } from '../../shared/model/audit.ts';
import type { Notice } from '../../shared/model/reports.ts';
import { areaOf, problemsOf } from '../../shared/shapes/index.ts';
import { isKeyframe, isOutside, tracksOf } from '../../shared/tracks/tracks.ts';
import type { Task } from '../jobs/task.ts';
import { lookAtFiles } from '../media/looks/inspect-files.ts';
import { probeMedia } from '../media/probe.ts';
import { LookCache } from '../project/look-cache.ts';
import type {
  AuditItem,
  AuditObject,
  Check,
  Draft,
  ItemNote,
  Ontology,
  Pictured,
  Pictures,
} from './check.ts';
import { CHECKS } from './checks/index.ts';
import { pixelsOf } from './copies/groups.ts';
import { findCopies } from './copies/search.ts';
import { frameOf } from './drafts.ts';
import { isBlank } from './quality.ts';
import type { Subject } from './subjects.ts';

const MOST_EXHIBITS = 6;

export function findingsOf(check: Pick<Check, 'id' | 'severity'>, drafts: Draft[]): Finding[] {
  const seen = new Map<string, number>();
  return drafts.map(
    ({
      items,
      identity = items
        .map(({ id }) => id)
        .sort()
        .join(),
      exhibits,
      severity = check.severity,
      fixes = [],
      ...rest
    }) => {
      const repeats = seen.get(identity) ?? 0;
      seen.set(identity, repeats + 1);
      return {
        id: createHash('sha1').update(`${check.id} ${identity} ${repeats}`).digest('base64url').slice(0, 16),
        check: check.id,
        severity,
        items: items.map(({ key }) => key),
        ...rest,
        exhibits: (exhibits ?? items.slice(0, MOST_EXHIBITS).map(({ id }) => ({ itemId: id }))).slice(
          0,
          MOST_EXHIBITS,
        ),
        fixes,
      };
    },
  );
}

function noteOf(item: AuditItem): ItemNote {
  const { id, key, subset, kind, file, size, statedSize, unreadable, status, annotations } = item;
  const frame = frameOf(item);
  // A track is one object, however many keyframes it has.
  const firsts = new Set(tracksOf(annotations).map(({ keyframes }) => keyframes[0]));
  const objects = annotations
    .filter((each) => !isKeyframe(each) || firsts.has(each))
    .map(({ id: objectId, label, shape, attributes }) => {
      const isSized =
        shape &&
        frame &&
        shape.kind !== 'cuboid-3d' &&
        !attributes?.is_crowd &&
        problemsOf(shape).length === 0;
      return { id: objectId, label, area: isSized ? areaOf(shape) / (frame.width * frame.height) : 0 };
    });
  return {
    id,
    key,
    subset,
    kind,
    file,
    isInline: kind === 'text' && item.metadata !== undefined && !(SOURCE_URL in item.metadata),
    size,
    statedSize,
    unreadable,
    status,
    objects,
    hasShapes: annotations.some(({ shape }) => shape),
  };
}

interface Learnt {
  note: ItemNote;
  findings: Finding[];
  evidence?: Evidence<AuditObject>;
}

/** The audit of one dataset. It keeps what it learnt of each item, so that only changed ones need to come again. */
export class Audit {
  readonly #ontology: Ontology;
  readonly #skipped: Notice[];
  readonly #items = new Map<number, Learnt>();

  constructor({ ontology, skipped }: Pick<Subject, 'ontology' | 'skipped'>) {
    this.#ontology = ontology;
    this.#skipped = skipped;
  }

  /** Takes an item in, or anew. */
  add(given: AuditItem): void {
    const item =
      given.kind === 'video'
        ? { ...given, annotations: given.annotations.filter((each) => !isOutside(each)) }
        : given;
    const findings = CHECKS.flatMap((check) => findingsOf(check, check.inItem?.(item, this.#ontology) ?? []));
    const predictions = item.predictions?.map((each) => ({ ...each, id: 0 }));
    this.#items.set(item.id, {
      note: noteOf(item),
      findings,
      evidence: predictions && evidenceOn(item.annotations, predictions),
    });
  }

  forget(id: number): void {
    this.#items.delete(id);
  }

  /** `dataset` names it from one run to the next. */
  async lookAtPictures(dataset: string, task: Task): Promise<Pictures> {
    const items = this.#notes().filter(({ kind }) => kind === 'image');
    const cache = new LookCache();
    try {
      const looks = await lookAtFiles(
        items.flatMap(({ file }) => file ?? []),
        cache,
        task,
      );
      const pictures: Pictures = { readable: [], unreadable: [], copies: [] };
      for (const item of this.#notes()) {
        if (item.kind === 'image' || !item.unreadable || item.file === undefined) continue;
        const probe = await probeMedia(item.file, item.kind);
        if ('problem' in probe) pictures.unreadable.push({ item, problem: probe.problem });
      }
      // One file stands for all that have the same pixels.
      const contents = new Map<string, string>();
      for (const item of items) {
        const look = looks.get(item.file ?? '');
        if (look && 'problem' in look) pictures.unreadable.push({ item, problem: look.problem });
        if (!look || 'problem' in look) continue;
        const pictured: Pictured = { ...item, look };
        pictures.readable.push(pictured);
        if (!isBlank(look) && !contents.has(pixelsOf(pictured)))
          contents.set(pixelsOf(pictured), look.content);
      }
      const links = await findCopies(new Set(contents.values()), dataset, cache, task);
      pictures.copies = connected(
        pictures.readable,
        (item) => contents.get(pixelsOf(item)) ?? pixelsOf(item),
        links,
      );
      return pictures;
    } finally {
      cache.close();
    }
  }

  /** In the order of the checks. Without pictures, the checks that need them are left out. */
  findings(pictures?: Pictures): Finding[] {
    const survey = { ...this.#ontology, items: this.#notes(), skipped: this.#skipped };
    const own = Map.groupBy(
      survey.items.flatMap(({ id }) => this.#items.get(id)?.findings ?? []),
      ({ check }) => check,
    );
    const doubts = this.#doubts();
    return CHECKS.flatMap((check) => [
      ...findingsOf(check, [
        ...(check.inDataset?.(survey) ?? []),
        ...((pictures && check.inPictures?.(pictures)) ?? []),
        ...(check.inDoubts?.(doubts) ?? []),
      ]),
      ...(own.get(check.id) ?? []),
    ]);
  }

  /** Where the run has no predictions for a subset, or for an image full of objects, it was not run there. */
  #doubts(): (Doubt<AuditObject> & { item: ItemNote })[] {
    const all = [...this.#items.values()].sort((a, b) => a.note.id - b.note.id);
    const isPredicted = ({ evidence }: Learnt): boolean => Boolean(evidence?.predictions.labels.length);
    const subsets = new Set(all.filter(isPredicted).map(({ note }) => note.subset));
    const covered = all.filter(
      (each) => subsets.has(each.note.subset) && (isPredicted(each) || each.note.objects.length <= 2),
    );
    return doubtsAmong(covered.flatMap(({ evidence }) => evidence ?? [])).map((doubt) => ({
      ...doubt,
      item: covered[doubt.index]?.note as ItemNote,
    }));
  }

  #notes(): ItemNote[] {
    return [...this.#items.values()].map(({ note }) => note).sort((a, b) => a.id - b.id);
  }
}
