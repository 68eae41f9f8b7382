import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../../shared/errors.ts';
import type { Extensions, PluginState } from '../../shared/model/plugins.ts';
import { statOf } from '../system/disk.ts';
import { fingerprintOf, isTrusted, projectPlugins, userPlugins } from './trust.ts';

type Loaded = Pick<Extensions, 'plugins' | 'fingerprint'>;

const LONGEST_START_MS = 10_000;
const ENTRY = /\.m?[jt]s$/;

/** Modules at the top, and the `index` of each folder there. */
function modulesIn(folder: string): { name: string; file: string }[] {
  return (statOf(folder)?.isDirectory() ? fs.readdirSync(folder).sort() : []).flatMap((name) => {
    const entries = ENTRY.test(name)
      ? [name]
      : ['mjs', 'js'].map((extension) => `${name}/index.${extension}`);
    const file = entries
      .map((each) => path.join(folder, each))
      .find((each) => statOf(path.dirname(each))?.isDirectory() && statOf(each)?.isFile());
    return file && !name.startsWith('.') ? { name: name.replace(ENTRY, ''), file } : [];
  });
}

async function imported(file: string, version?: string): Promise<unknown> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise(
    (_, reject) =>
      (timer = setTimeout(() => reject(new Error('it did not finish loading')), LONGEST_START_MS)),
  );
  const module: unknown = await Promise.race([
    import(`${pathToFileURL(file).href}?${version}`),
    late,
  ]).finally(() => clearTimeout(timer));
  return (module as { default?: unknown }).default;
}

let current: { signature: string; loading: Promise<Loaded> } = {
  signature: '[null,null,false]',
  loading: Promise.resolve({ plugins: [] }),
};
const removers: (() => void)[] = [];

/** Makes this thread's registries hold the user's plugins and, if they are trusted, the project's. */
export function loadPlugins(root?: string): Promise<Loaded> {
  const [own, fingerprint] = [
    fingerprintOf(userPlugins()),
    root === undefined ? undefined : fingerprintOf(projectPlugins(root)),
  ];
  const trusted = root !== undefined && fingerprint !== undefined && isTrusted(root, fingerprint);
  const signature = JSON.stringify([own, fingerprint && root + fingerprint, trusted]);
  if (signature === current.signature) return current.loading;
  const found = [
    ...modulesIn(userPlugins()).map((each) => ({ ...each, scope: 'user' as const })),
    ...(root === undefined ? [] : modulesIn(projectPlugins(root))).map((each) => ({
      ...each,
      scope: 'project' as const,
    })),
  ];
  const loading = current.loading.then(async () => {
    for (const remove of removers.splice(0)) remove();
    const plugins: PluginState[] = [];
    for (const plugin of found) {
      if (plugin.scope === 'project' && !trusted) {
        plugins.push({
          ...plugin,
          state: 'untrusted',
          about: 'It is not loaded until you trust this project’s plugins.',
        });
        continue;
      }
      try {
        const { about, remove } = (await import('./plugin.ts')).install(
          await imported(plugin.file, plugin.scope === 'user' ? own : fingerprint),
          plugin.file,
        );
        removers.push(remove);
        plugins.push({ ...plugin, state: 'loaded', about: `It adds ${about}.` });
      } catch (error) {
        plugins.push({ ...plugin, state: 'broken', about: `It was skipped: ${messageOf(error)}` });
      }
    }
    return { plugins, fingerprint };
  });
  current = { signature, loading };
  return loading;
}
