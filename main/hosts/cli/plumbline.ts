#!/usr/bin/env node
// Runs on whatever Node the user has, so it imports nothing that needs a newer one.
import { createRequire } from 'node:module';
import path from 'node:path';

/** better-sqlite3 crashes on anything older. */
const OLDEST_NODE = 22;

/** The Node that was installed with us, as an optional dependency. */
function bundledNode(): string | undefined {
  try {
    const require = createRequire(import.meta.url);
    const { bin } = require('node/package.json') as { bin: { node: string } };
    return path.join(path.dirname(require.resolve('node/package.json')), bin.node);
  } catch {
    return undefined;
  }
}

function explainOldNode(): void {
  console.error(
    `error: Plumbline needs Node ${OLDEST_NODE} or newer, and this is ${process.version}. Update Node, or install Plumbline again with its optional dependencies and their install scripts.`,
  );
  process.exitCode = 2;
}

async function runOnBundledNode(): Promise<void> {
  const node = bundledNode();
  if (!node) return explainOldNode();
  const { spawn } = await import('node:child_process');
  // The channel closes when this process dies, however it dies, and the child then stops too.
  const child = spawn(node, process.argv.slice(1), { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('error', explainOldNode);
  child.on('exit', (code, signal) => (process.exitCode = code ?? (signal === 'SIGINT' ? 130 : 1)));
}

if (parseInt(process.versions.node) < OLDEST_NODE) await runOnBundledNode();
else await (await import('./program.ts')).run(process.argv.slice(2));
