import { UserError } from '../../../shared/errors.ts';
import type { BulkAction } from '../../../shared/model/explore.ts';
import type { Status } from '../../../shared/model/workflow.ts';
import { objectTests } from '../../../shared/query/syntax.ts';
import { runBulk } from '../../project/editing/bulk.ts';
import { change, reverse } from '../../project/history/history.ts';
import type { Direction } from '../../project/history/history.ts';
import { insertLabel, labelIdsByName } from '../../project/ontology/labels.ts';
import { countItems, queryOf } from '../../project/query/filters.ts';
import type { Project } from '../../project/project.ts';
import { userName } from '../../system/disk.ts';
import { inProject, printChange } from './in-project.ts';
import type { ProjectFlags } from './in-project.ts';
import { printJson, remark, say } from './terminal.ts';

export interface EditFlags extends ProjectFlags {
  all?: boolean;
  relabel?: string;
  deleteObjects?: boolean;
  tag?: string;
  untag?: string;
  subset?: string;
  status?: Status;
  remove?: boolean;
}

const ACTIONS = ['relabel', 'deleteObjects', 'tag', 'untag', 'subset', 'status', 'remove'] as const;

function labelNamed(project: Project, name: string, mayCreate: boolean): number {
  const id = labelIdsByName(project).get(name);
  if (id !== undefined) return id;
  if (!mayCreate) throw new UserError(`There is no label "${name}". "plumbline info" lists the labels.`);
  remark(`note: "${name}" is a new label.`);
  return insertLabel(project, { name });
}

function actionOf(project: Project, { relabel, tag, untag, subset, status, remove }: EditFlags): BulkAction {
  if (relabel !== undefined) return { type: 'relabel', labelId: labelNamed(project, relabel, true) };
  if (tag !== undefined) return { type: 'tag', labelId: labelNamed(project, tag, true) };
  if (untag !== undefined) return { type: 'untag', labelId: labelNamed(project, untag, false) };
  if (subset !== undefined) return { type: 'subset', subset: subset.trim() };
  return status ? { type: 'status', status } : { type: remove ? 'remove' : 'delete-objects' };
}

export async function edit(root: string, flags: EditFlags): Promise<void> {
  const given = ACTIONS.flatMap((name) => flags[name] ?? []);
  if (given.length !== 1 || String(given[0]).trim() === '')
    throw new UserError(
      'Give exactly one of --relabel, --delete-objects, --tag, --untag, --subset, --status and --remove.',
    );
  // An unset variable in a script must not select everything.
  if (!flags.all && !flags.where?.trim() && flags.slice === undefined)
    throw new UserError('Say which items with --where or --slice, or use --all.');
  const result = await inProject(root, { ...flags, isStrict: true }, ({ project, layerId, filter, task }) => {
    if ((flags.relabel ?? flags.deleteObjects) && objectTests(queryOf(project, filter)).length === 0)
      throw new UserError(
        'Say which objects in the query, as with label = cat. For every shape, write type not in (tag, caption).',
      );
    if (countItems(project, filter, layerId) === 0) return { title: '', changed: 0, left: [] };
    return change(project, { title: ({ title }) => title, author: userName() }, () =>
      runBulk(project, { filter, layerId, action: actionOf(project, flags), author: userName() }, task),
    );
  });
  printChange(result, flags.json);
}

export async function reverseStep(root: string, direction: Direction, flags: ProjectFlags): Promise<void> {
  const step = await inProject(root, flags, ({ project }) => reverse(project, direction));
  if (flags.json) printJson({ title: step?.title ?? null });
  else
    say(
      step
        ? `${direction === 'undo' ? 'Undid' : 'Redid'}: ${step.title}`
        : `There is nothing to ${direction}.`,
    );
}
