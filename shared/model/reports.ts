// What imports and exports tell the user.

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
}

export interface FormatInfo {
  id: string;
  title: string;
  variants: { id: string; title: string }[];
}
