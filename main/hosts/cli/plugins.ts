import type { Command } from 'commander';
import { UserError } from '../../../shared/errors.ts';
import { splitSnapshot } from '../../operations/snapshot-path.ts';
import { loadPlugins } from '../../plugins/load.ts';
import { distrust, projectPlugins, trust, userPlugins } from '../../plugins/trust.ts';
import { projectRoot } from '../../project/location.ts';
import { statOf } from '../../system/disk.ts';
import { printJson, remark, say, table } from './terminal.ts';

/** Before any command: the user's plugins, and those of the first project that it names. */
export async function loadFor(command: Command): Promise<void> {
  if (['plugins', 'serve', 'plumbline'].includes(command.name())) return;
  const root = command.args
    .map((each) => projectRoot(splitSnapshot(each).path))
    .find((each) => statOf(each)?.isDirectory() && statOf(projectPlugins(each)));
  const { plugins: found } = await loadPlugins(root);
  for (const { file, about } of found.filter(({ state }) => state === 'broken'))
    remark(`warning: ${file}: ${about}`);
  if (found.some(({ state }) => state === 'untrusted'))
    remark(
      'note: This project has plugins, which were not loaded. Read them, and then use "plumbline plugins PROJECT --trust".',
    );
}

export async function plugins(
  given: string | undefined,
  flags: { trust?: boolean; distrust?: boolean; json?: boolean },
): Promise<void> {
  const root = given === undefined ? undefined : projectRoot(given);
  if (root === undefined && (flags.trust || flags.distrust))
    throw new UserError('Name the project. Your own plugins need no trust.');
  if (root !== undefined && flags.trust) trust(root);
  if (root !== undefined && flags.distrust) distrust(root);
  const { plugins: found } = await loadPlugins(root);
  if (flags.json) return printJson({ plugins: found });
  say(
    found.length > 0
      ? table(
          ['Plugin', 'Of', 'State', ''],
          found.map(({ name, scope, state, about }) => [name, scope, state, about]),
        )
      : `There are no plugins. Yours go in ${userPlugins()}, and a project's in .plumbline/plugins.`,
  );
}
