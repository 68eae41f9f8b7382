// The one contract between the window and the core. Electron's IPC and the server's HTTP both carry it.
import { z } from 'zod';
import type { CommandId } from './commands.ts';
import type { Agreement } from './consensus/agreement.ts';
import type { Failure } from './errors.ts';
import type { Interval } from './metrics/detection/bootstrap.ts';
import { IOU_TYPES } from './metrics/detection/objects.ts';
import type { UploadedMetric } from './metrics/labelbox/uploaded.ts';
import { FIX_TYPES } from './model/audit.ts';
import type { AuditSummary, ShownFinding } from './model/audit.ts';
import type { BreakdownRow, Case, Comparison, MetricResult, RunAnalysis } from './model/evaluation.ts';
import type { RunScores, ScenarioOutcome, ScenarioTest, UploadReport } from './model/evaluation.ts';
import type { BulkResult, Crop, Facet, FoundItem, KeyAssignment, KeyedField } from './model/explore.ts';
import type { KeyReport, MetadataReport, TableRow } from './model/explore.ts';
import { MOST_IDS } from './model/filter.ts';
import type { JobState } from './model/jobs.ts';
import type { Explanation, Inspection, Lookalike, ModelRecord, RunTotals } from './model/models.ts';
import type { DiffPage, ProjectStatus, ShownConflict, Snapshot } from './model/operations.ts';
import type { Extensions } from './model/plugins.ts';
import { TRUTH_LAYER_ID } from './model/records.ts';
import type {
  AnnotationRecord,
  ChangeRecord,
  ItemDetail,
  Neighbourhood,
  Reversal,
  Tile,
} from './model/records.ts';
import { MATCHES, MEDIA_MODES } from './model/reports.ts';
import type { ExportPlan, ImportPreview, ImportReport, SavedExport } from './model/reports.ts';
import {
  batchSettings,
  bulkAction,
  edit,
  filter,
  id,
  labelSettings,
  name,
  question,
  casePick,
  consensusSettings,
  diffPick,
  metricSpec,
  scenarioTest,
  share,
  step,
} from './model/schemas.ts';
import type { FolderListing, WorkspaceState } from './model/workspace.ts';
import type { QueryProblem } from './query/syntax.ts';
import type { Mask } from './shapes/mask.ts';
import { jsonObjectSchema } from './shapes/schema.ts';
import type { ChannelStatistics, Statistics } from './stats/statistics.ts';

const path = z
  .string()
  .min(1)
  .refine((text) => !text.includes('\0'));
const nothing = z.object({});
/** Whose annotations and statuses are meant. */
const layerId = id.default(TRUTH_LAYER_ID);
const labelMap = z.record(z.string(), z.string()).optional();
const incoming = z.object({
  path,
  as: z.enum(['truth', 'prelabels', 'predictions']),
  from: z.string().optional(),
  match: z.enum(MATCHES).optional(),
});
const target = z.object({
  format: z.string(),
  variant: z.string().optional(),
  saveMedia: z.boolean(),
  media: z.enum(MEDIA_MODES).optional(),
  labelMap,
  split: z.record(z.string(), z.number()).optional(),
  seed: z.number().optional(),
  steps: z.array(step).optional(),
  options: jsonObjectSchema.optional(),
  snapshot: z.string().optional(),
  layer: z.string().optional(),
  /** Everything, if left out. */
  filter: filter.optional(),
});
const page = z.object({ filter, layerId, offset: id, limit: id.max(500) });
const idRange = page.extend({ limit: id.max(MOST_IDS) });
/** With a run, the labels are also held against its predictions. */
const audited = z.object({ layerId, runId: id.optional() });
/** Those of a check with these ids, or else all of them. */
const findings = audited.extend({ check: z.string(), ids: z.array(z.string()).optional() });

const run = z.object({
  runId: id,
  layerId,
  type: z.enum(IOU_TYPES).optional(),
  query: z.string().optional(),
});
const runAt = run.extend({ confidence: share, iou: share.min(0.1) });

const rect = z.object({ x: z.number(), y: z.number(), w: z.number(), h: z.number() });
const modelSettings = z.object({
  file: path,
  launcher: z.string().optional(),
  options: jsonObjectSchema.default({}),
});
const transforming = z.object({ layerId, filter: filter.optional(), step });
const diffSide = z.object({ layerId: id.optional(), snapshot: z.string().optional(), path: path.optional() });
const diffPage = { pick: diffPick.optional(), offset: id, limit: id.max(100) };
const annotators = z.object({ layerIds: z.array(id), settings: consensusSettings });

/** What each method takes. */
export const inputs = {
  'workspace.state': z.object({ layerId }),
  'workspace.open': z.object({ path }),
  'workspace.openSample': nothing,
  'workspace.close': nothing,
  'workspace.restore': z.object({ root: path }),
  'workspace.forgetRecent': z.object({ root: path }),
  'workspace.listFolder': z.object({ path: path.optional() }),
  'jobs.cancel': z.object({ id }),

  'items.page': page,
  'items.rows': page.extend({ columns: z.array(z.string()).max(100) }),
  'items.ids': idRange,
  'items.get': z.object({ key: z.string(), layerId }),
  'items.around': z.object({ id, filter, layerId, reach: id.max(50) }),
  'items.change': z.object({ filter, layerId, action: bulkAction, author: z.string().max(200).optional() }),
  'objects.page': page,
  'objects.ids': idRange,
  'annotations.edit': edit,
  'annotations.dismissRefused': nothing,

  'explore.facets': z.object({ filter, layerId, fields: z.array(z.string()).max(100) }),
  'explore.fields': nothing,
  'explore.values': z.object({ layerId, field: z.string(), typed: z.string() }),
  'explore.doubt': z.object({ layerId, query: z.string() }),
  'slices.save': z.object({
    name,
    filter,
    layerId,
    isLive: z.boolean(),
    existing: z.enum(['replace', 'add']).optional(),
  }),
  'slices.delete': z.object({ id }),
  'keys.assign': z.object({
    assignments: z.array(
      z.object({ item: z.string(), globalKey: z.string().optional(), externalId: z.string().optional() }),
    ),
  }),
  'keys.lookUp': z.object({ values: z.array(z.string()), by: z.enum(['globalKey', 'externalId']) }),
  'metadata.import': z.object({ path, keyColumn: z.string().optional() }),

  'audit.run': audited.extend({ looks: z.boolean().default(true) }),
  'audit.findings': audited.extend({
    check: z.string(),
    dismissed: z.boolean().default(false),
    offset: id,
    limit: id.max(200),
  }),
  'audit.fix': findings.extend({
    type: z.enum(FIX_TYPES).optional(),
    option: id.optional(),
    path: path.optional(),
  }),
  'audit.dismiss': findings.extend({ dismissed: z.boolean() }),
  'audit.report': audited.extend({ out: path }),
  'statistics.get': z.object({ filter, layerId }),
  'statistics.channels': z.object({ filter, layerId }),

  'evaluation.scores': run,
  'evaluation.analysis': runAt.extend({ labelId: id.optional() }),
  'evaluation.cases': runAt.extend({ pick: casePick, offset: id, limit: id.max(500) }),
  'evaluation.breakdown': runAt.extend({ field: z.string(), baselineId: id.optional() }),
  'evaluation.compare': runAt.extend({ baselineId: id }),
  'evaluation.interval': run.extend({ baselineId: id }),
  'evaluation.metrics': run.extend({ metrics: z.array(metricSpec).max(50) }),
  'evaluation.uploaded': run,
  'scenarios.run': z.object({ layerId, runIds: z.array(id) }),
  'scenarios.save': z.object({ test: scenarioTest, replaces: z.string().optional() }),
  'scenarios.delete': z.object({ name }),
  'runs.importMetrics': z.object({ runId: id, path }),
  'runs.predictions': z.object({ runId: id, itemId: id, confidence: share }),
  'runs.delete': z.object({ id }),

  'transforms.preview': transforming.extend(diffPage),
  'transforms.apply': transforming,
  'diff.get': z.object({ before: diffSide, after: diffSide, ...diffPage }),
  'consensus.agreement': annotators,
  'consensus.merge': annotators.extend({ into: name }),
  'consensus.conflict': z.object({ offset: id }),
  'consensus.settle': z.object({ id: z.string(), winnerId: id.optional() }),
  'snapshots.list': nothing,
  'snapshots.status': nothing,
  'snapshots.commit': z.object({ name }),
  'snapshots.checkout': z.object({ name: z.string() }),
  'snapshots.rollBack': z.object({ name: z.string(), key: z.string() }),
  'plugins.list': nothing,
  /** Null takes the trust back. */
  'plugins.trust': z.object({ fingerprint: z.string().nullable() }),
  'models.list': nothing,
  'models.inspect': modelSettings,
  'models.add': modelSettings.extend({ name }),
  'models.explain': z.object({
    model: z.string(),
    itemId: id,
    target: z.object({ label: z.string(), box: rect.optional() }).optional(),
    samples: z.int().min(1).max(100_000),
    seed: z.int(),
  }),
  'models.similar': z.object({
    of: z.enum(['items', 'objects']),
    id,
    layerId,
    model: z.string().optional(),
    limit: z.int().min(1).max(1000),
  }),
  /** Works out a Segment Anything model's embedding of an image, ahead of need. */
  'assist.prepare': z.object({ model: z.string(), itemId: id }),
  'assist.outline': z.object({
    model: z.string(),
    itemId: id,
    points: z.array(z.object({ x: z.number(), y: z.number(), isInside: z.boolean() })),
    box: rect.optional(),
  }),
  'models.remove': z.object({ name: z.string() }),
  'models.run': z.object({
    model: z.string(),
    layer: name,
    as: z.enum(['predictions', 'prelabels']),
    filter: filter.optional(),
    tile: z.int().min(32).optional(),
  }),

  'labels.create': z.object({ name }),
  'labels.update': labelSettings.extend({ id }),
  'labels.usage': z.object({ id }),
  'labels.delete': z.object({ id, mergeInto: id.optional() }),
  'labels.move': z.object({ id, toPlace: id }),
  'questions.save': z.object({
    id: id.optional(),
    scope: z.enum(['item', 'object']),
    labelId: id.nullable(),
    definition: question,
  }),
  'questions.delete': z.object({ id }),
  'layers.addAnnotator': z.object({ name }),
  'batches.create': batchSettings.extend({ filter, layerId }),
  'batches.update': batchSettings.extend({ id }),
  'batches.delete': z.object({ id }),

  'history.undo': nothing,
  'history.redo': nothing,
  'history.list': z.object({ limit: id.max(1000) }),

  'sources.preview': incoming,
  'sources.import': incoming.extend({
    mode: z.enum(['append', 'replace']).optional(),
    labelMap,
    layer: name.optional(),
  }),
  'sources.reimport': z.object({ id, replaceEdits: z.boolean() }),
  'sources.remove': z.object({ id }),
  'sources.ignoreChanges': z.object({ id }),
  'export.plan': target,
  'export.suggestPath': z.object({ format: z.string() }),
  'export.run': target.extend({ out: path, saveAs: name.optional() }),
  'export.again': z.object({ name: z.string().optional() }),
  'export.forget': z.object({ name }),
} as const;

export type Method = keyof typeof inputs;

/** What each method gives. Methods that run as jobs answer when the job ends, and report on the way. */
interface Outputs extends Record<Method, unknown> {
  'workspace.state': WorkspaceState;
  'workspace.listFolder': FolderListing;
  'items.page': { total: number; tiles: Tile[] };
  'items.rows': { total: number; rows: TableRow[] };
  'items.ids': number[];
  'items.change': BulkResult;
  'objects.page': { total: number; crops: Crop[] };
  'objects.ids': number[];
  'explore.facets': Facet[];
  'explore.fields': KeyedField[];
  'explore.values': string[];
  /** A name in the query that the project does not have. */
  'explore.doubt': QueryProblem | null;
  'slices.save': number;
  'keys.assign': KeyReport<FoundItem, KeyAssignment>;
  'keys.lookUp': KeyReport<FoundItem, Omit<KeyAssignment, 'item'>>;
  'metadata.import': MetadataReport;
  'audit.run': AuditSummary;
  'audit.findings': { total: number; findings: ShownFinding[] };
  'audit.fix': BulkResult;
  'audit.dismiss': number;
  'statistics.get': Statistics;
  'statistics.channels': ChannelStatistics[];
  'evaluation.scores': RunScores;
  'evaluation.analysis': RunAnalysis;
  /** `walk` has the keys of the images on this page and around it. */
  'evaluation.cases': { total: number; cases: Case[]; walk: string[] };
  'evaluation.breakdown': { rows: BreakdownRow[]; more: number };
  'evaluation.compare': Comparison;
  'evaluation.interval': Interval | null;
  'evaluation.metrics': MetricResult[];
  'evaluation.uploaded': UploadedMetric[];
  /** An outcome for each run asked about. */
  'scenarios.run': { test: ScenarioTest; outcomes: ScenarioOutcome[] }[];
  'runs.importMetrics': UploadReport;
  'runs.predictions': AnnotationRecord[];
  'transforms.preview': DiffPage;
  'transforms.apply': BulkResult;
  'diff.get': DiffPage;
  'consensus.agreement': Agreement;
  'consensus.merge': BulkResult;
  'consensus.conflict': { total: number; conflict?: ShownConflict };
  'snapshots.list': Snapshot[];
  'snapshots.status': ProjectStatus;
  'snapshots.checkout': { savedAs?: string };
  /** Whether anything differed. */
  'snapshots.rollBack': boolean;
  'plugins.list': Extensions;
  'models.list': ModelRecord[];
  'assist.outline': Mask;
  'models.inspect': Inspection;
  'models.run': RunTotals;
  'models.explain': Explanation;
  'models.similar': Lookalike[];
  'sources.remove': BulkResult;
  'items.get': ItemDetail;
  'items.around': Neighbourhood;
  /** The ids of the annotations added. */
  'annotations.edit': number[];
  'labels.create': number;
  'labels.update': { droppedPoints: number };
  /** In every layer. */
  'labels.usage': { annotations: number; items: number };
  'layers.addAnnotator': number;
  'batches.create': number;
  'history.undo': Reversal | null;
  'history.redo': Reversal | null;
  'history.list': ChangeRecord[];
  'sources.preview': ImportPreview;
  'sources.import': ImportReport;
  'sources.reimport': ImportReport;
  'export.plan': ExportPlan;
  'export.suggestPath': string;
  'export.run': ExportPlan;
  'export.again': { saved: SavedExport; plan: ExportPlan };
}

export type Input<M extends Method> = z.input<(typeof inputs)[M]>;
/** With its defaults filled in. */
export type CheckedInput<M extends Method> = z.output<(typeof inputs)[M]>;
export type Output<M extends Method> = Outputs[M];

export interface Call<M extends Method = Method> {
  method: M;
  input: Input<M>;
  /** The project that the window is showing. A call meant for one project never reaches another. */
  projectId?: string;
  /** Names the window, so that it can tell its own changes from others'. */
  windowId?: string;
}

export type Reply<T = unknown> = { ok: true; value: T } | { ok: false; failure: Failure };

export type CoreEvent =
  /** A project opened or closed, or failed to. */
  | { type: 'workspace' }
  /** The project's contents changed. `windowId` is absent for a job, the watcher or another process. */
  | { type: 'changed'; windowId?: string }
  | { type: 'job'; job: JobState }
  | { type: 'job-ended'; id: number };

/** The commands that can run just now, and the key that each is bound to. */
export interface MenuCommands {
  enabled: CommandId[];
  keys: Partial<Record<CommandId, string>>;
}

/** What only the desktop host can do. Its preload script exposes this as `window.plumbline`. */
export interface DesktopBridge {
  call(call: Call): Promise<Reply>;
  onEvent(listener: (event: CoreEvent) => void): void;
  onCommand(listener: (id: CommandId) => void): void;
  /** The listener says whether every edit is saved, so that the window may close. */
  onCloseRequest(listener: () => Promise<boolean>): void;
  setMenuState(state: MenuCommands): void;
  choosePath(kind: 'folder' | 'file', startAt?: string): Promise<string | null>;
  pathOfDroppedFile(file: unknown): string;
  showInFolder(path: string): void;
}
