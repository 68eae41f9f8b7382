// Runs one operation, counting its writes to SQLite and to files, and kills itself at the one that it is told.
import fs from 'node:fs';
import Database from 'better-sqlite3';
import { operations } from './operations.ts';

const [name, folder, fatal] = process.argv.slice(2) as [keyof typeof operations, string, string];
const moments: string[] = [];

function reach(moment: string, lastAct?: () => void) {
  if (moments.push(moment) - 1 !== Number(fatal)) return;
  lastAct?.();
  process.kill(process.pid, 'SIGKILL');
}

function watch(owner: any, method: string, describe: (self: any, ...args: any[]) => string = () => method) {
  const real = owner[method];
  owner[method] = function (...args: any[]) {
    const what = describe(this, ...args);
    reach(`before ${what}`);
    // A kill can fall between emptying a file and filling it.
    if (method === 'writeFileSync') reach(`within ${what}`, () => real(args[0], ''));
    const result = real.apply(this, args);
    if (/^(COMMIT|renameSync|rmSync)/.test(what)) reach(`after ${what}`);
    return result;
  };
}

const firstWord = (sql: string) => /\w+/.exec(sql)![0];
watch(Object.getPrototypeOf(new Database(':memory:').prepare('SELECT 1')), 'run', ({ source }) =>
  firstWord(source),
);
watch(Database.prototype, 'exec', (_, sql) => firstWord(sql));
watch(Database.prototype, 'close');
for (const verb of ['mkdir', 'rename', 'rm', 'rmdir', 'writeFile', 'appendFile', 'copyFile', 'fsync'])
  watch(fs, `${verb}Sync`);
// The pieces of a zip.
watch(fs, 'write');

// With next to no cache, pages reach the disk before their commit, as they do in a large operation.
const { pragma } = Database.prototype;
Database.prototype.pragma = function (source, options) {
  if (source.startsWith('synchronous')) pragma.call(this, 'cache_size = 1');
  return pragma.call(this, source, options);
};

void operations[name]({ folder, acknowledge: () => void fs.writeSync(1, '+') }).then(() =>
  fs.writeSync(2, JSON.stringify(moments)),
);
