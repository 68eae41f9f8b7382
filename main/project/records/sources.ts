import type { Dataset } from '../../../shared/model/dataset.ts';
import type { JsonObject } from '../../../shared/model/json.ts';
import type { SourceRecord } from '../../../shared/model/records.ts';
import type { ImportReport, ImportSettings } from '../../../shared/model/reports.ts';
import type { Input } from '../../formats/reading/input.ts';
import { folderPaths } from './media.ts';
import { fromJson, toJson } from '../project.ts';
import type { Project } from '../project.ts';

/** What a source remembers, to be read the same way again. */
export interface SourceSettings extends ImportSettings {
  /** A query that the incoming items must pass. */
  where?: string;
}

/** The format recorded for a source that is another project. It has no label files to watch. */
export const PROJECT_FORMAT = 'plumbline';

export interface Source extends Input {
  id: number;
  name: string;
  folderId: number;
  layerId: number;
  format: string;
  variant?: string;
  header?: JsonObject;
  subsets: string[];
  /** The names in its class list, when it was last read. */
  classes: string[];
  report?: ImportReport;
  settings?: SourceSettings;
}

interface SourceRow {
  id: number;
  name: string;
  folder_id: number;
  focus: string | null;
  layer_id: number;
  format: string;
  variant: string | null;
  header: string | null;
  subsets: string | null;
  classes: string | null;
  report: string | null;
  settings: string | null;
}

export function listSources(project: Project): Source[] {
  const folders = folderPaths(project);
  return project.all<SourceRow>('SELECT * FROM sources ORDER BY id').map((row) => ({
    id: row.id,
    name: row.name,
    root: folders.get(row.folder_id) ?? project.root,
    focus: row.focus ?? undefined,
    folderId: row.folder_id,
    layerId: row.layer_id,
    format: row.format,
    variant: row.variant ?? undefined,
    header: fromJson(row.header),
    subsets: fromJson(row.subsets) ?? [],
    classes: fromJson(row.classes) ?? [],
    report: fromJson(row.report),
    settings: fromJson(row.settings),
  }));
}

/** The source that reads the same files into the same layer. */
export const findSource = (
  project: Project,
  { folderId, focus, layerId }: Pick<Source, 'folderId' | 'focus' | 'layerId'>,
): Source | undefined =>
  listSources(project).find(
    (each) => each.folderId === folderId && each.focus === focus && each.layerId === layerId,
  );

/** Adds a source, or updates it if it is there. */
export function saveSource(
  project: Project,
  { name, folderId, focus, layerId }: Pick<Source, 'name' | 'folderId' | 'focus' | 'layerId'>,
  { origin, subsets, labels }: Dataset,
  settings?: SourceSettings,
): number {
  const row = {
    format: origin?.format ?? PROJECT_FORMAT,
    variant: origin?.variant ?? null,
    header: toJson(origin?.header),
    subsets: toJson(subsets),
    settings: toJson(settings),
    classes: toJson(labels.filter(({ undeclared }) => !undeclared).map((label) => label.name)),
  };
  const same = findSource(project, { folderId, focus, layerId });
  if (!same)
    return project.insert('sources', {
      name,
      folder_id: folderId,
      focus: focus ?? null,
      layer_id: layerId,
      ...row,
    });
  project.update('sources', same.id, row);
  return same.id;
}

export function saveReport(project: Project, sourceId: number, report: ImportReport): void {
  project.update('sources', sourceId, { report: toJson(report) });
}

export interface LabelFile {
  path: string;
  stamp: string;
  hash: string;
}

const LABEL_FILES = 'SELECT path, stamp, current_hash AS hash FROM label_files WHERE source_id = ?';

export const labelFilesOf = (project: Project, sourceId: number): Generator<LabelFile> =>
  project.paged<LabelFile>(LABEL_FILES, [sourceId], 'path', '');

export const labelFileAt = (project: Project, sourceId: number, path: string): LabelFile | undefined =>
  project.get(`${LABEL_FILES} AND path = ?`, sourceId, path);

/** Records how a source's label files stand now. Any that differ from their import count as changed. */
export function saveLabelFiles(
  project: Project,
  sourceId: number,
  files: Iterable<LabelFile>,
  gone: readonly string[],
): void {
  const upsert = `INSERT INTO label_files (source_id, path, stamp, current_hash) VALUES (?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET stamp = excluded.stamp, current_hash = excluded.current_hash`;
  for (const { path, stamp, hash } of files) project.run(upsert, sourceId, path, stamp, hash);
  // A file that is gone has nothing to offer, but may come back as it was.
  const forget =
    "UPDATE label_files SET stamp = '', current_hash = coalesce(imported_hash, ''), imported_hash = coalesce(imported_hash, '') WHERE source_id = ? AND path = ?";
  for (const path of gone) project.run(forget, sourceId, path);
}

/** Takes the label files as they stand for the imported ones, so that they are no longer offered. */
export function settleLabelFiles(project: Project, sourceId: number): void {
  const sql =
    'UPDATE label_files SET imported_hash = current_hash WHERE source_id = ? AND imported_hash IS NOT current_hash';
  project.run(sql, sourceId);
}

const CHANGED_FILES_NAMED = 20;

export function sourceRecords(project: Project): SourceRecord[] {
  const changed = 'FROM label_files WHERE source_id = ? AND imported_hash IS NOT current_hash';
  return listSources(project).map(({ id, name, format, report }) => ({
    id,
    name,
    format,
    report,
    changedCount: project.count(`SELECT count(*) ${changed}`, id),
    changedFiles: project
      .all<LabelFile>(`SELECT path ${changed} LIMIT ?`, id, CHANGED_FILES_NAMED)
      .map((f) => f.path),
  }));
}
