import { spawnSync } from 'node:child_process';

export interface Result {
  name: string;
  value: number;
  /** The most that meets the target. */
  limit: number;
  unit: string;
  detail?: string;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

export async function timed(work: () => unknown) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>process.getBuiltinModule("fs").writeSync(3,String(process.resourceUsage().maxRSS)))';

/** Wall time and peak memory of a whole Node process. */
export function runProcess(args: string[], env: object = {}) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  return { ms, megabytes: (Number(output[3]) * 1024) / 1e6, stdout: String(output[1]) };
}
