// What imports and exports tell the user.
import type { ItemFilter } from './filter.ts';
import type { JsonObject } from './json.ts';
import type { OptionSpec, Step } from './options.ts';

export interface Notice {
  /** `skipped`: something in the file was not read. `warning`: it was read, with a doubt. */
  level: 'skipped' | 'warning';
  file?: string;
  line?: number;
  message: string;
}

export interface Notices {
  /** Only the first few of each kind. */
  listed: Notice[];
  skipped: number;
  warnings: number;
}

export function describePlace({ file, line }: Pick<Notice, 'file' | 'line'>): string {
  return line === undefined ? (file ?? '') : `${file ?? ''}:${line}`;
}

export const MATCHES = ['key', 'name', 'frame'] as const;

export interface ImportSettings {
  /** `replace` first clears each image that the file describes. */
  mode?: 'append' | 'replace';
  /** The one clue by which items are matched. By default all are tried. */
  match?: (typeof MATCHES)[number];
  /** The project's label for an incoming one. An empty name leaves its annotations out. */
  labelMap?: Record<string, string>;
}

export interface ImportPreview {
  formatTitle: string;
  items: number;
  annotations: number;
  /** Items that the project has already. */
  matched: number;
  /** `into` is the project's label that seems to be meant. */
  labels: { name: string; count: number; into?: string }[];
  notices: Notices;
}

export interface ImportReport {
  source: string;
  format: string;
  formatTitle: string;
  layer: string;
  items: number;
  annotations: number;
  addedItems: number;
  /** Items already in the project whose annotations were replaced. */
  updatedItems: number;
  /** Items where both the file and the user changed something. The user's version stays. */
  keptEdits: number;
  notices: Notices;
  /** Labelbox's error report: an entry for each line that was refused. */
  lineErrors?: JsonObject[];
}

export interface Loss {
  /** Stable, for scripts: `polygon-to-box`, `scores`… */
  code: string;
  count: number;
  message: string;
  /** Keys of the first few items affected. */
  items: string[];
}

export interface ExportPlan {
  format: string;
  variant: string;
  items: number;
  annotations: number;
  /** What the target cannot hold. Any of these fails `--strict`. */
  losses: Loss[];
  /** Changes that lose no labelling, such as a renamed file. */
  notes: Loss[];
  /** Where an earlier export was brought up to date: the files that were written or removed. */
  changedFiles?: number;
}

export const MEDIA_MODES = ['copy', 'link', 'jpeg', 'png'] as const;

export interface ExportSettings {
  format: string;
  /** By default the source's variant, or else the one that loses least. */
  variant?: string;
  saveMedia: boolean;
  /** Copied by default. An encoding has images written anew in it, upright. */
  media?: (typeof MEDIA_MODES)[number];
  /** A new name for some labels. An empty one leaves its annotations out. */
  labelMap?: Record<string, string>;
  /** New subsets and their shares, filled at random. */
  split?: Record<string, number>;
  seed?: number;
  /** Transforms, which come first. */
  steps?: Step[];
  /** The format's own. */
  options?: JsonObject;
}

export interface SavedExport extends ExportSettings {
  name: string;
  out: string;
  layer?: string;
  filter?: ItemFilter;
  where?: string;
  slice?: string;
  snapshot?: string;
}

export interface FormatInfo {
  id: string;
  title: string;
  variants: { id: string; title: string }[];
  isWriteOnly?: boolean;
  options?: readonly OptionSpec[];
}

export const warning = (message: string): Notice => ({ level: 'warning', message });
