import fs from 'node:fs';
import { USUAL_CONSENSUS } from '../../../shared/consensus/merge-item.ts';
import type { ConsensusSettings } from '../../../shared/consensus/merge-item.ts';
import type { MergeReport } from '../../../shared/consensus/report.ts';
import { UserError } from '../../../shared/errors.ts';
import { counted, formatScore } from '../../../shared/text.ts';
import type { Task } from '../../jobs/task.ts';
import { consensusMerge, updateMerge } from '../../operations/merge-datasets.ts';
import { openInput } from '../../operations/open-input.ts';
import type { OpenInput } from '../../operations/open-input.ts';
import { printJson, remarkOn, say, table, terminalTask } from './terminal.ts';
import { checkWriteFlags, inSourceFormat, writeOut } from './write-out.ts';
import type { WriteFlags } from './write-out.ts';

export interface MergeFlags
  extends
    WriteFlags,
    Partial<Pick<ConsensusSettings, 'iou' | 'quorum' | 'minScore' | 'closeDistance' | 'anyLabel'>> {
  from?: string;
  layers?: string[];
  into?: string;
  strategy?: 'consensus' | 'update';
  sigma?: number[];
  groups?: string[];
  ignoreAttributes?: string[];
  report?: string;
}

function settingsOf({ sigma, groups = [], ignoreAttributes = [], ...flags }: MergeFlags): ConsensusSettings {
  const { iou, quorum, minScore, closeDistance, anyLabel } = { ...USUAL_CONSENSUS, ...flags };
  return {
    iou,
    quorum,
    minScore,
    closeDistance,
    anyLabel,
    sigmas: sigma,
    ignoredAttributes: ignoreAttributes,
    groups: groups.map((group) => group.split(',').map((label) => label.trim())),
  };
}

function show(report: MergeReport, flags: MergeFlags): void {
  const { errors, disagreements, agreement } = report;
  if (flags.report !== undefined)
    fs.writeFileSync(flags.report, `${JSON.stringify({ errors, disagreements, agreement }, null, 2)}\n`);
  if (flags.json) return;
  const kinds = [...Map.groupBy([...errors, ...disagreements], ({ type }) => type)].map(([type, own]) => [
    type,
    own.length,
    `${own[0]?.item}: ${own[0]?.message}`,
  ]);
  say(kinds.length > 0 ? table(['Conflict', 'Count', 'For example'], kinds) : 'There are no conflicts.');
  const rows = agreement.annotators.map(({ name, items, agreement: overall, accuracy }, a) => [
    name,
    items,
    ...[overall, accuracy, ...(agreement.pairs[a] ?? [])].map((each) => formatScore(each, 3)),
  ]);
  say(
    `\n${table(['Source', 'Items', 'Agreement', 'On benchmarks', ...agreement.names.map((_, i) => `With ${i + 1}`)], rows)}\n`,
  );
}

async function mergeInProject(root: string, { layers = [], into = '', ...flags }: MergeFlags): Promise<void> {
  const [{ inProject }, { mergeLayers }, { layerNamed }] = await Promise.all([
    import('./in-project.ts'),
    import('../../project/editing/consensus.ts'),
    import('../../project/records/layers.ts'),
  ]);
  const result = await inProject(root, {}, ({ project, task }) =>
    mergeLayers(
      project,
      layers.map((name) => layerNamed(project, name).id),
      into,
      settingsOf(flags),
      task,
    ),
  );
  show(result, flags);
  if (flags.json) printJson(result);
  else
    say(
      `Done: ${result.title}. ${counted(result.conflicts, 'conflict waits', 'conflicts wait')} under Project, Consensus.`,
    );
}

function withAll(
  sides: [input: string, layer?: string][],
  from: string | undefined,
  task: Task,
  use: (all: OpenInput[]) => Promise<unknown>,
  opened: OpenInput[] = [],
): Promise<unknown> {
  const [[input, layer] = [], ...rest] = sides;
  return input === undefined
    ? use(opened)
    : openInput(input, { from, layer, followsDisk: true }, task, (each) =>
        withAll(rest, from, task, use, [...opened, each]),
      );
}

export async function merge(inputs: string[], flags: MergeFlags): Promise<void> {
  const [{ layers, into, strategy }, [first = '']] = [flags, inputs];
  if (layers ? inputs.length > 1 : inputs.length < 2 || into !== undefined)
    throw new UserError('Name several inputs, or one project and its --layers. --into needs --layers.');
  if (into !== undefined && (flags.dryRun || flags.out || strategy === 'update'))
    throw new UserError('--into changes the project by consensus. Leave out -o, --dry-run and --strategy.');
  if (strategy === 'update' && flags.report !== undefined)
    throw new UserError('--strategy update holds no vote, so it has nothing to report. Leave out --report.');
  if (into !== undefined) return mergeInProject(first, flags);
  checkWriteFlags(flags);
  const task = terminalTask();
  await withAll(
    layers?.map((layer) => [first, layer]) ?? inputs.map((input) => [input]),
    flags.from,
    task,
    (all) => {
      for (const { notices } of all) remarkOn(notices);
      const datasets = all.map(({ dataset }) => dataset);
      const { dataset, report } =
        strategy === 'update'
          ? { dataset: updateMerge(datasets, task), report: undefined }
          : consensusMerge(datasets, layers ?? inputs, settingsOf(flags), task);
      if (report) show(report, flags);
      const notices = {
        listed: all.flatMap((each) => each.notices.listed),
        skipped: all.reduce((sum, each) => sum + each.notices.skipped, 0),
        warnings: 0,
      };
      const whole = {
        dataset,
        notices,
        folders: all.flatMap(({ folders }) => folders),
        files: all.flatMap(({ files }) => files),
      };
      return writeOut(whole, inSourceFormat(flags, dataset), task, report ?? { errors: [] });
    },
  );
}
