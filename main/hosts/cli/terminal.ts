import type { Progress } from '../../../shared/model/jobs.ts';
import { describePlace } from '../../../shared/model/reports.ts';
import type { Notices } from '../../../shared/model/reports.ts';
import { formatCount } from '../../../shared/text.ts';
import { Task } from '../../jobs/task.ts';

export const EXIT = { gateFailed: 1, unusable: 2, cancelled: 130 } as const;

const ERASE_LINE = '\r\x1b[K';
const erase = (): string => (process.stderr.isTTY ? ERASE_LINE : '');

/** Names come from datasets, and a control character in one would be a command to the terminal. */
export const printable = (text: string): string =>
  text.replace(/[^\P{Cc}\n]/gu, (char) =>
    JSON.stringify(char)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );

export function say(text: string): void {
  process.stderr.write(erase());
  process.stdout.write(`${printable(text)}\n`);
}

export function remark(text: string): void {
  process.stderr.write(`${erase()}${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stderr.write(erase());
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function remarkOn({ listed }: Notices): void {
  for (const notice of listed)
    remark([notice.level, describePlace(notice), notice.message].filter(Boolean).join(': '));
}

/** Names on the left and counts on the right. */
export function table(heading: [string, string], counts: Iterable<[string, number]>): string {
  const rows = [heading, ...[...counts].map(([name, count]) => [name, formatCount(count)] as const)];
  const widthOf = (column: 0 | 1): number =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0);
  const [left, right] = [widthOf(0), widthOf(1)];
  return rows.map(([name, count]) => `${name.padEnd(left)}  ${count.padStart(right)}`).join('\n');
}

/** Calls back when the user or a parent process asks us to stop. */
export function onInterrupt(stop: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(signal, stop);
  process.channel?.unref();
}

function showProgress({ stage, done, total }: Progress): void {
  const share = total && done <= total ? ` of ${formatCount(total)}` : '';
  if (process.stderr.isTTY)
    process.stderr.write(`${ERASE_LINE}${stage}… ${done > 0 ? formatCount(done) + share : ''}`);
}

/** A task that shows its progress on a terminal and is cancelled by Ctrl+C. */
export function terminalTask(): Task {
  let cancelled = false;
  onInterrupt(() => (cancelled = true));
  return new Task(showProgress, () => cancelled);
}
