import { statOf } from '../system/disk.ts';

/** `PROJECT@NAME` is a snapshot, unless a file has that whole name. */
export function splitSnapshot(given: string): { path: string; snapshot?: string } {
  const [, path = given, snapshot] = (statOf(given) ? undefined : /^(.+?)@([^\\/]+)$/.exec(given)) ?? [];
  return { path, snapshot };
}
