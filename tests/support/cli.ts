// Runs the built program, as a user does.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { scratch } from './files.ts';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const PROGRAM = path.join(REPOSITORY, 'out/main/plumbline.js');

export const cli = (...args: string[]) =>
  spawnSync(process.execPath, [PROGRAM, ...args], { encoding: 'utf8' });

/** What a command prints with --json. One that prints nothing fails with its message. */
export function json(...args: string[]) {
  const { stdout, stderr } = cli(...args, '--json');
  if (stdout === '') throw new Error(stderr);
  return JSON.parse(stdout);
}

export interface Served {
  pid: number;
  address: string;
  origin: string;
  token: string;
  call(method: string, input?: object): Promise<any>;
  stop(signal?: NodeJS.Signals): Promise<void>;
  stderr(): string;
}

/** Starts a program that prints a Plumbline address. */
export async function started(command: string, args: string[], env: object = {}): Promise<Served> {
  const child = spawn(command, args, { env: { ...process.env, PLUMBLINE_HOME: scratch(), ...env } });
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));
  const exited = once(child, 'exit');
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    exited.then(() => Promise.reject(new Error(stderr))),
  ]);
  const address = String(line).trim();
  const { origin, searchParams } = new URL(address);
  const token = searchParams.get('token')!;
  return {
    pid: child.pid!,
    address,
    origin,
    token,
    async call(method, input = {}) {
      const body = JSON.stringify({ method, input });
      const response = await fetch(`${origin}/api/call`, {
        method: 'POST',
        headers: { Authorization: `Bearer ${token}` },
        body,
      });
      const reply: any = await response.json();
      if (!reply.ok) throw new Error(reply.failure.message);
      return reply.value;
    },
    async stop(signal = 'SIGTERM') {
      child.kill(signal);
      await exited;
    },
    stderr: () => stderr,
  };
}

export const serve = (folder?: string, { port = '0', env = {} } = {}) =>
  started(process.execPath, [PROGRAM, 'serve', ...(folder ? [folder] : []), '--port', port], env);
