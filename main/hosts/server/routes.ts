// Routes for scripts: three of Label Studio's, and one for predictions.
import { UserError } from '../../../shared/errors.ts';
import type { ImportReport } from '../../../shared/model/reports.ts';
import { SECURITY_HEADERS } from '../../api/site.ts';
import type { Workspace } from '../../api/workspace.ts';
import type { Posted } from '../../operations/import-posted.ts';
import { failureOf } from '../../system/failure.ts';

export interface ScriptRequest {
  url: URL;
  type?: string;
  body(): Promise<Buffer>;
}

const ORDERS = ['id', '-id', 'completed_at', '-completed_at'] as const;
const RUN_KINDS = ['predictions', 'prelabels'] as const;
const LARGEST_PAGE = 1000;
const EXTENSIONS: Record<string, string> = {
  'text/csv': '.csv',
  'text/tab-separated-values': '.tsv',
  'text/plain': '.txt',
  'application/x-ndjson': '.ndjson',
  'application/zip': '.zip',
};

function wholeIn({ searchParams }: URL, name: string, usual: number, most: number): number {
  const value = Number(searchParams.get(name) ?? usual);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new UserError(`"${name}" is a whole number from 1 to ${most}.`);
}

/** By default the first. */
function choiceIn<T extends string>({ searchParams }: URL, name: string, choices: readonly T[]): T {
  const chosen = choices.find((each) => each === (searchParams.get(name) || choices[0]));
  if (chosen) return chosen;
  throw new UserError(`"${name}" is one of: ${choices.join(', ')}.`);
}

/** The body itself, or the one file of a form. */
async function postedFile({ type = '', body }: ScriptRequest): Promise<Pick<Posted, 'body' | 'extension'>> {
  const bytes = await body();
  if (!type.startsWith('multipart/'))
    return {
      body: bytes,
      extension:
        /^\s*[[{]/.test(bytes.toString('latin1', 0, 99)) && !type.includes('ndjson')
          ? '.json'
          : (EXTENSIONS[type.split(';')[0] ?? ''] ?? '.json'),
    };
  const form = await new Response(new Uint8Array(bytes), { headers: { 'Content-Type': type } })
    .formData()
    .catch(() => []);
  const [file, another] = [...form].flatMap(([, value]) => (typeof value === 'string' ? [] : value));
  if (!file || another) throw new UserError('Send one file in the form, or send it as the body.');
  return { body: await file.bytes(), extension: /\.\w{1,8}$/.exec(file.name)?.[0] ?? '.json' };
}

async function importing(
  workspace: Workspace,
  request: ScriptRequest,
  settings: Pick<Posted, 'as' | 'layer' | 'from'>,
): Promise<ImportReport> {
  const { root } = workspace.require(undefined).project;
  return workspace.jobs.run(
    'posted',
    { root, ...settings, ...(await postedFile(request)) },
    { kind: 'import', title: 'Importing what a script sent' },
  );
}

const ROUTES: Record<
  string,
  (workspace: Workspace, request: ScriptRequest) => Promise<[status: number, body: unknown]>
> = {
  async 'POST /api/import'(workspace, request) {
    const { items, annotations, notices } = await importing(workspace, request, {
      as: 'truth',
      from: 'label-studio',
    });
    return [201, { task_count: items, annotation_count: annotations, notices: notices.listed }];
  },
  async 'POST /api/predictions'(workspace, request) {
    const [layer, from] = ['layer', 'format'].map((name) => request.url.searchParams.get(name) || undefined);
    if (layer === undefined) throw new UserError('Name the run, as in /api/predictions?layer=epoch-12.');
    const report = await importing(workspace, request, {
      as: choiceIn(request.url, 'as', RUN_KINDS),
      layer,
      from,
    });
    return [201, { ...report, notices: report.notices.listed }];
  },
  async 'GET /api/project'(workspace) {
    workspace.require(undefined);
    const { name, items = 0, labels = [], statuses } = workspace.stateFor(1).project ?? {};
    return [200, { title: name, task_count: items, labels: labels.map((label) => label.name), statuses }];
  },
  async 'GET /api/tasks'(workspace, { url }) {
    const page = {
      page: wholeIn(url, 'page', 1, 1e9),
      size: wholeIn(url, 'page_size', 10, LARGEST_PAGE),
      order: choiceIn(url, 'order', ORDERS),
    };
    return [
      200,
      await workspace.jobs.run('tasks', { root: workspace.require(undefined).project.root, ...page }),
    ];
  },
};

/** Undefined if it is none of these routes. */
export async function answerScript(
  workspace: Workspace,
  method: string,
  request: ScriptRequest,
): Promise<Response | undefined> {
  const route = ROUTES[`${method} ${request.url.pathname.replace(/\/$/, '')}`];
  if (!route) return undefined;
  // The address is printed first, and a script does not wait.
  await workspace.opened;
  const [status, body] = await route(workspace, request).catch(
    (error: unknown) => [400, { detail: failureOf(error).message }] as const,
  );
  workspace.current?.checkForOtherWriters();
  return Response.json(body, { status, headers: SECURITY_HEADERS });
}
