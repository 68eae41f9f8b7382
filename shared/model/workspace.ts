import type { JobState } from './jobs.ts';
import type { ProjectSummary } from './records.ts';
import type { FormatInfo } from './reports.ts';

export interface RecentProject {
  root: string;
  name: string;
  openedAt: number;
  /** False once its folder has gone. */
  exists: boolean;
}

export interface WorkspaceState {
  project: ProjectSummary | null;
  jobs: JobState[];
  recents: RecentProject[];
  formats: FormatInfo[];
  /** The system's name for whoever runs Plumbline. It signs their work unless they choose another. */
  user: string;
  /** Why the last attempt to open something failed. */
  openFailure?: string;
  /** Why changes on disk are not being followed. */
  watchFailure?: string;
  /** Why the last backup failed. */
  backupFailure?: string;
  /** The open project's database is not where it was. */
  isAway?: boolean;
  /** A project whose database was found damaged, and the time of its newest backup. */
  damage?: { root: string; backupTime?: number };
}

/** One folder, for choosing a path where there is no native dialog. */
export interface FolderListing {
  path: string;
  parent?: string;
  entries: { name: string; path: string; kind: 'folder' | 'project' | 'file' }[];
  /** Entries beyond those listed. */
  more: number;
  images: number;
}
