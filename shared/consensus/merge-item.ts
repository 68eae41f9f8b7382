// Several people's annotations of one item, voted into one set.
import { overlapOf } from '../geometry/point.ts';
import { kindOf } from '../model/dataset.ts';
import type { Annotation } from '../model/dataset.ts';
import { unlessEmpty } from '../model/json.ts';
import type { JsonObject } from '../model/json.ts';
import { nameOf } from '../model/names.ts';
import { sumOf } from '../numbers.ts';
import { boundsOf } from '../shapes/index.ts';
import { listSome, percent } from '../text.ts';
import { clustersOf, likeness } from './clusters.ts';
import type { Matching, Member } from './clusters.ts';

export interface ConsensusSettings extends Matching {
  quorum: number;
  minScore: number;
  /** Merged shapes that are more alike than this are reported. 0 turns that off. */
  closeDistance: number;
  ignoredAttributes: readonly string[];
  /** Labels that only occur together. One that ends in `?` may be lacking. */
  groups: readonly (readonly string[])[];
}

export const USUAL_CONSENSUS: ConsensusSettings = {
  iou: 0.25,
  quorum: 0,
  minScore: 0,
  closeDistance: 0.75,
  ignoredAttributes: [],
  groups: [],
};

/** Datumaro's error classes, and a `Disagreement` for a vote that was won but not unanimous. */
export type ConflictType =
  | 'NoMatchingItemError'
  | 'NoMatchingAnnError'
  | 'FailedLabelVotingError'
  | 'FailedAttrVotingError'
  | 'AnnotationsTooCloseError'
  | 'WrongGroupError'
  | 'Disagreement';

export interface Conflict {
  type: ConflictType;
  message: string;
  /** The places of the clusters that it is about. */
  clusters: number[];
}

export interface MergedItem<T> {
  clusters: Member<T>[][];
  /** What became of each cluster. Links are to other clusters. */
  merged: (Annotation | undefined)[];
  conflicts: Conflict[];
}

type Report = (type: ConflictType, message: string) => void;

const isTag = (annotation?: Annotation): boolean => annotation !== undefined && kindOf(annotation) === 'tag';

/** The ballots for each value, the heaviest first. A tie goes by the value, and not by who came first. */
function tallied<T>(
  ballots: readonly T[],
  valueOf: (ballot: T) => unknown,
  weightOf: (ballot: T) => number = () => 1,
): T[][] {
  return [...Map.groupBy(ballots, (ballot) => JSON.stringify(valueOf(ballot)) ?? '')]
    .sort(([a, one], [b, other]) => sumOf(other.map(weightOf)) - sumOf(one.map(weightOf)) || (a < b ? -1 : 1))
    .map(([, own]) => own);
}

export function votedValues(
  all: readonly JsonObject[],
  quorum: number,
  about: string,
  report: Report,
): JsonObject {
  const votes = Map.groupBy(
    all.flatMap((values) => Object.entries(values)),
    ([name]) => name,
  );
  return Object.fromEntries(
    [...votes].flatMap(([name, ballots]) => {
      const values = tallied(ballots, ([, value]) => value);
      const [winners = []] = values;
      const spread = listSome(
        values.map((own) => `${JSON.stringify(own[0]?.[1])} (${own.length})`),
        5,
      );
      if (winners.length < quorum)
        report('FailedAttrVotingError', `No value of "${name}" of ${about} has ${quorum} votes: ${spread}.`);
      else if (values.length > 1) report('Disagreement', `"${name}" of ${about} is ${spread}.`);
      return winners.length < quorum ? [] : winners.slice(0, 1);
    }),
  );
}

function nearestToMean<T extends Member>(cluster: T[]): T {
  const boxes = cluster.flatMap(({ annotation: { shape } }) => (shape ? boundsOf(shape) : []));
  const mean = (side: 'x' | 'y' | 'w' | 'h'): number => sumOf(boxes.map((box) => box[side])) / boxes.length;
  const middle = { x: mean('x'), y: mean('y'), w: mean('w'), h: mean('h') };
  const nearness = boxes.map((box) => overlapOf(box, middle) || 0);
  return (cluster[nearness.indexOf(Math.max(...nearness))] ?? cluster[0]) as T;
}

function mergeCluster(
  cluster: Member[],
  sourceCount: number,
  settings: ConsensusSettings,
  report: Report,
): Member | undefined {
  const { quorum, sigmas, ignoredAttributes } = settings;
  const chosen = nearestToMean(cluster);
  const kind = kindOf(chosen.annotation);
  if (kind === 'caption' || kind === 'span') return chosen;
  const weightOf = ({ annotation }: Member): number => (kind === 'tag' ? 1 : (annotation.score ?? 1));
  const labels = tallied(cluster, ({ annotation }) => annotation.label, weightOf);
  const [winners = []] = labels;
  const label = winners.length < quorum ? undefined : winners[0]?.annotation.label;
  const spread = listSome(
    labels.map((own) => `"${own[0]?.annotation.label}" (${own.length})`),
    5,
  );
  if (winners.length < quorum)
    report('FailedLabelVotingError', `No label of this ${kind} has ${quorum} votes: ${spread}.`);
  else if (labels.length > 1) report('Disagreement', `This ${kind} is labelled ${spread}.`);
  if (winners.length < quorum && kind === 'tag') return undefined;
  const kept = cluster.map(({ annotation: { attributes = {} } }) =>
    Object.fromEntries(Object.entries(attributes).filter(([name]) => !ignoredAttributes.includes(name))),
  );
  const fit =
    sumOf(cluster.map((member) => (member === chosen ? 1 : likeness(chosen, member, sigmas)))) /
    cluster.length;
  const annotation = {
    ...chosen.annotation,
    label,
    attributes: unlessEmpty(
      votedValues(kept, quorum, `the ${nameOf({ ...chosen.annotation, label })}`, report),
    ),
    score: fit * (winners.length < quorum ? 1 : sumOf(winners.map(weightOf)) / sourceCount),
    z: Math.max(...cluster.map((member) => member.annotation.z ?? 0)) || undefined,
    sourceId: undefined,
    recordId: undefined,
  };
  return { ...chosen, annotation };
}

/** Clusters get one number, from 1, if any source gave one number to their members. */
function tiedNumbers(
  clusters: Member[][],
  numberOf: (annotation: Annotation) => number | undefined,
): (number | undefined)[] {
  const numbers = clusters.map((): number | undefined => undefined);
  const ties = clusters.flatMap((cluster, place) =>
    cluster.flatMap(({ source, annotation }) =>
      numberOf(annotation) === undefined ? [] : { place, name: `${source} ${numberOf(annotation)}` },
    ),
  );
  let next = 0;
  for (const tied of Map.groupBy(ties, ({ name }) => name).values()) {
    const old = new Set(tied.flatMap(({ place }) => numbers[place] ?? []));
    const number = [...old][0] ?? ++next;
    numbers.forEach((each, place) => old.has(each ?? 0) && (numbers[place] = number));
    for (const { place } of tied) numbers[place] = number;
  }
  return numbers;
}

/** Each person numbers tracks in their own way. A merged track keeps its first number, unless that is taken. */
function trackNumbers(clusters: Member[][]): (number | undefined)[] {
  const own = clusters.map((cluster) => cluster.flatMap(({ annotation }) => annotation.track ?? []));
  let highest = own.flat().reduce((a, b) => Math.max(a, b), 0);
  const given = new Map<number, number>();
  return tiedNumbers(clusters, ({ track }) => track).map((tie, place) => {
    if (tie === undefined) return undefined;
    const wanted = own[place]?.[0] ?? 0;
    if (!given.has(tie)) given.set(tie, [...given.values()].includes(wanted) ? ++highest : wanted);
    return given.get(tie);
  });
}

function wrongGroups(merged: (Annotation | undefined)[], rules: ConsensusSettings['groups']): Conflict[] {
  const present = [...merged.keys()].filter((place) => merged[place]?.label !== undefined);
  return [...Map.groupBy(present, (place) => merged[place]?.group ?? -1 - place).values()].flatMap(
    (places) => {
      const labels = [...new Set(places.map((place) => merged[place]?.label ?? ''))];
      const broken = rules.find((rule) => {
        const names = rule.map((each) => each.replace(/\?$/, ''));
        const lacks = rule.some((each) => !each.endsWith('?') && !labels.includes(each));
        return (
          labels.some((label) => names.includes(label)) &&
          (lacks || labels.some((label) => !names.includes(label)))
        );
      });
      return broken
        ? {
            type: 'WrongGroupError' as const,
            message: `A group has ${labels.join(', ')}, and should have ${broken.join(', ')}.`,
            clusters: places,
          }
        : [];
    },
  );
}

/** A source that lacks the item is undefined. */
export function mergeItem<T extends Annotation>(
  sources: readonly (readonly T[] | undefined)[],
  names: readonly string[],
  settings: ConsensusSettings,
): MergedItem<T> {
  const clusters = clustersOf(sources, settings);
  const conflicts: Conflict[] = [];
  const groups = tiedNumbers(clusters, ({ group }) => group || undefined);
  const tracks = trackNumbers(clusters);
  const placeOf = (source: number, index?: number): number =>
    clusters.findIndex((cluster) =>
      cluster.some((member) => member.source === source && member.index === index),
    );

  const chosen = clusters.map((cluster, place) => {
    const report: Report = (type, message) => conflicts.push({ type, message, clusters: [place] });
    const { annotation: first } = cluster[0] as Member;
    const lacking = [...sources.keys()].filter(
      (source) => sources[source] && !cluster.some((member) => member.source === source),
    );
    const say = (places: number[]): string =>
      `The ${nameOf(first)} is lacking in ${listSome(places.map((source) => names[source] ?? ''))}.`;
    // As in Datumaro, a source with nothing on the item is not blamed, and for tags only one that has none.
    const isFirstTag = place === clusters.findIndex(([member]) => isTag(member?.annotation));
    const blamed = lacking.filter(
      (source) => sources[source]?.length && (first.shape || (isFirstTag && !sources[source].some(isTag))),
    );
    if (blamed.length > 0) report('NoMatchingAnnError', say(blamed));
    else if (lacking.length > 0 && kindOf(first) !== 'caption') report('Disagreement', say(lacking));
    return mergeCluster(cluster, sources.length, settings, report);
  });

  for (const [i, a] of settings.closeDistance > 0 ? chosen.entries() : []) {
    for (const [k, b] of chosen.entries()) {
      const value = k > i && a?.annotation.shape && b ? likeness(a, b, settings.sigmas) : 0;
      if (!a || !b || value <= settings.closeDistance) continue;
      conflicts.push({
        type: 'AnnotationsTooCloseError',
        message: `A ${nameOf(a.annotation)} and a ${nameOf(b.annotation)} are ${percent(value)} alike.`,
        clusters: [i, k],
      });
    }
  }

  const merged = chosen.map((member, place) => {
    if (!member) return undefined;
    const { source, annotation } = member;
    const parent = annotation.parent === undefined ? undefined : placeOf(source, annotation.parent);
    return {
      ...annotation,
      group: groups[place],
      track: tracks[place],
      parent,
      relations: annotation.relations?.map((each) => ({ ...each, to: placeOf(source, each.to) })),
    };
  });
  return {
    clusters,
    merged: merged.map((each) => ((each?.score ?? 1) >= settings.minScore ? each : undefined)),
    conflicts: [...conflicts, ...wrongGroups(merged, settings.groups)],
  };
}
