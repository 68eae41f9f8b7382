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

export function remarkOn({ listed }: Pick<Notices, 'listed'>): void {
  for (const notice of listed)
    remark([notice.level, describePlace(notice), notice.message].filter(Boolean).join(': '));
}

/** Columns of numbers are set to the right. */
export function table(heading: readonly string[], given: Iterable<readonly (string | number)[]>): string {
  const body = [...given];
  const show = (cell: string | number): string =>
    typeof cell === 'number' && Number.isInteger(cell)
      ? formatCount(cell)
      : printable(String(cell)).replaceAll('\n', '\\n');
  const rows = [heading, ...body].map((row) => row.map(show));
  const pads = heading.map((_, column) => {
    const width = rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0);
    const isNumeric = body.some(
      (row) => typeof row[column] === 'number' || /^[\d.]+%$/.test(String(row[column])),
    );
    return (cell = ''): string => (isNumeric ? cell.padStart(width) : cell.padEnd(width));
  });
  return rows
    .map((row) =>
      pads
        .map((pad, column) => pad(row[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LONGEST_DEAFNESS_MS = 2000;

/** Calls back when the user or a parent process asks us to stop. */
export function onInterrupt(stop: () => void): void {
  for (const signal of [...STOP_SIGNALS, 'disconnect']) process.on(signal, stop);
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
  let busySince: number | undefined;
  const cancel = (): boolean => (cancelled = true);
  onInterrupt(cancel);
  // A transaction lets no handler run. Without one, the signal ends the process, which undoes the transaction too.
  function stayStoppable(): void {
    if (busySince !== undefined) {
      if (performance.now() - busySince > LONGEST_DEAFNESS_MS)
        for (const signal of STOP_SIGNALS) process.off(signal, cancel);
      return;
    }
    busySince = performance.now();
    setImmediate(() => {
      busySince = undefined;
      for (const signal of STOP_SIGNALS)
        if (!process.listeners(signal).includes(cancel)) process.on(signal, cancel);
    });
  }
  return new Task(
    (progress) => (stayStoppable(), showProgress(progress)),
    () => cancelled,
  );
}
