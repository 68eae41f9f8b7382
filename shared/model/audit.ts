import type { Shape } from '../shapes/index.ts';
import type { Size } from './dataset.ts';
import type { Rect } from '../geometry/point.ts';
import type { Tile } from './records.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

export type Fix =
  | { type: 'delete' | 'clip' | 'untangle' | 'unflip'; objectIds: number[] }
  | { type: 'merge-labels'; from: string[]; into: string }
  | { type: 'keep-one'; keepId: number; itemIds: number[] }
  | { type: 'move'; itemIds: number[]; subset: string }
  | { type: 'remove'; itemIds: number[] }
  /** Without `objectIds`, all that came with the stated size. */
  | { type: 'scale-shapes'; itemId: number; from: Size; objectIds?: number[] }
  | { type: 'turn-shapes'; itemId: number; orientation: number }
  | { type: 'keep-shapes'; itemId: number }
  | { type: 'relink'; itemId: number }
  | { type: 'relabel'; objectId: number; label: string }
  | { type: 'reshape'; objectId: number; shape: Shape }
  | { type: 'add'; itemId: number; label: string; shape?: Shape };

export type FixType = Fix['type'];

export const FIX_TITLES: Record<FixType, string> = {
  delete: 'Delete',
  clip: 'Clip',
  untangle: 'Untangle',
  unflip: 'Make its size positive',
  'merge-labels': 'Merge labels',
  'keep-one': 'Keep one copy',
  move: 'Move to one subset',
  remove: 'Remove from the project',
  'scale-shapes': 'Scale the shapes',
  'turn-shapes': 'Turn the shapes',
  'keep-shapes': 'Keep the shapes',
  relink: 'Relink',
  relabel: 'Take its label',
  reshape: 'Take its box',
  add: 'Add the object',
};

export const FIX_TYPES = Object.keys(FIX_TITLES) as FixType[];

/** An image, and the objects on it that a finding is about. */
export interface Exhibit {
  itemId: number;
  objectIds?: number[];
  /** What a model sees there. */
  proposal?: { label?: string; shape?: Shape };
}

/** Stands for all the checks that rest on a model run, as one list with the most suspect first. */
export const REVIEW = 'review';
export const isDoubt = (check: string): boolean => check.startsWith('likely-');

export interface Finding {
  /** The same from one audit to the next, for as long as the fault is. */
  id: string;
  check: string;
  severity: Severity;
  /** Keys. */
  items: string[];
  message: string;
  /** Higher is more suspect. */
  score?: number;
  /** For a fault of many images, a few examples. */
  exhibits: Exhibit[];
  /** Selects its images, where they are too many to show. */
  query?: string;
  /** The most usual first. */
  fixes: Fix[];
  /** Which fix is right is for a person to say, so fixing all of a check passes it by. */
  needsChoice?: boolean;
}

export interface CheckInfo {
  id: string;
  group: string;
  title: string;
  /** Why it matters. */
  why: string;
}

export interface CheckResult extends CheckInfo {
  /** Open findings. */
  count: number;
  dismissed: number;
  /** The worst among them. */
  severity?: Severity;
  /** How many of them each fix would settle. */
  fixes: { type: FixType; count: number }[];
  /** It needs the pictures, which have not all been looked at. */
  isPending: boolean;
}

export interface AuditSummary {
  checks: CheckResult[];
}

export interface ShownFinding extends Omit<Finding, 'exhibits' | 'items'> {
  itemCount: number;
  /** `focus` holds the objects concerned. */
  exhibits: { tile: Tile; objectId?: number; focus?: Rect }[];
}

/** Some findings of one check: those with these ids, or else all that are open. */
export interface FindingChoice {
  check: string;
  ids?: string[];
}
