import type { ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Programs that run in a thread or a process of their own, by their built name and their source. */
export const ENTRIES = {
  'job-worker': 'jobs/worker.ts',
  'scan-worker': 'evaluation/scan-worker.ts',
  'watch-worker': 'media/watch-worker.ts',
  decoder: 'media/decoder/process.ts',
  inference: 'models/onnx/process.ts',
} as const;

// Tests run the sources as they are; the build puts every entry and chunk in one folder.
const runsFromSource = import.meta.url.endsWith('.ts');

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export const entryPath = (name: keyof typeof ENTRIES): string =>
  beside(runsFromSource ? `../${ENTRIES[name]}` : `./${name}.js`);

export const forkEntry = (name: keyof typeof ENTRIES, args: string[] = [], env: object = {}): ChildProcess =>
  process.getBuiltinModule('node:child_process').fork(entryPath(name), args, {
    // Under Electron the launcher names the real Node; without one, fork runs Electron as Node.
    execPath: process.versions.electron ? process.env.PLUMBLINE_NODE : undefined,
    execArgv: [],
    env: { ...process.env, ...env },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });

/** A path in the package, given from its top. */
export const packagePath = (path: string): string => beside(`../../${path}`);
