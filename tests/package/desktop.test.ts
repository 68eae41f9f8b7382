// Electron's own program is stood in for by an empty file, so this proves the contents and not the start-up.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { extractFile, listPackage, statFile } from '@electron/asar';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { ENTRIES } from '../../main/system/entries.ts';
import { openingOptions } from '../../shared/pdf/opening.ts';
import { REPOSITORY, started } from '../support/cli.ts';
import { filesIn, readText, scratch, tree } from '../support/files.ts';
import { painted, ultralytics } from '../support/onnx.ts';
import { pdfOf, REPORT } from '../support/pdfs.ts';
import { makeVideo } from '../support/videos.ts';

const NATIVE = /\.(node|dylib|dll|so(\.\d+)*)$/;
const CODE = /\.([cm]?js|node)$/;
/** Of code that is never loaded, in one package. */
const MOST_IDLE_BYTES = 150_000;

/** Run ahead of every process and thread, it notes each module that is loaded. */
const NOTE_LOADS = `
  const note = (file) => require('node:fs').appendFileSync(__dirname + '/loaded.txt', file + '\\n');
  require('node:module').registerHooks({
    resolve(name, context, next) {
      const found = next(name, context);
      if (found.url.startsWith('file:')) note(found.url);
      return found;
    },
  });`;

const packageOf = (file: string) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** What pdf.js loads by name, as a document needs it. Its engine for scripts is never started. */
const pdfData = Object.values(openingOptions('node_modules/pdfjs-dist'))
  .filter((value) => typeof value === 'string')
  .flatMap((folder) => filesIn(path.join(REPOSITORY, folder)).map((file) => folder + file))
  .filter((file) => !file.includes('quickjs'));

describe.runIf(process.platform === 'linux')('the Linux package', () => {
  let [work, app, files, unpacked, imports] = ['', '', [] as string[], [] as string[], [] as string[]];
  const env = () => ({ NODE_OPTIONS: `--require ${JSON.stringify(path.join(work, 'note-loads.cjs'))}` });
  const found = (pattern: RegExp) => [
    ...new Set(
      filesIn(path.join(REPOSITORY, 'out/main')).flatMap((file) =>
        Array.from(readText(REPOSITORY, 'out/main', file).matchAll(pattern), (match) => match[1]!),
      ),
    ),
  ];

  beforeAll(async () => {
    const isLinked = fs.lstatSync(path.join(REPOSITORY, 'node_modules')).isSymbolicLink();
    expect(isLinked, 'through a linked node_modules, npm cannot tell electron-builder what to pack').toBe(
      false,
    );
    work = scratch();
    const { electronFuses, directories, ...config } = parse(readText(REPOSITORY, 'electron-builder.yml'));
    const electronDist = path.join(work, 'electron');
    await tree(
      {
        'electron/electron': '',
        'electron/resources/.keep': '',
        'config.json': { ...config, electronDist, directories: { ...directories, output: work } },
        'note-loads.cjs': NOTE_LOADS,
      },
      work,
    );
    execFileSync(
      path.join(REPOSITORY, 'node_modules/.bin/electron-builder'),
      ['--dir', '-c', path.join(work, 'config.json')],
      { cwd: REPOSITORY },
    );
    const built = fs.readdirSync(work).find((name) => name.endsWith('-unpacked'))!;
    const archive = path.join(work, built, 'resources/app.asar');
    app = `${archive}.unpacked`;
    unpacked = filesIn(app);
    // Electron shows the two as one folder.
    const packed = listPackage(archive, { isPack: false })
      .map((name) => name.slice(1))
      .filter((name) => !('files' in statFile(archive, name)) && !unpacked.includes(name));
    await tree(Object.fromEntries(packed.map((name) => [name, extractFile(archive, name)])), app);
    files = filesIn(app);
    imports = found(/(?:^import (?:.* from )?|\bimport\()"([\w@][^"]*)"/gm).filter(
      (name) => !isBuiltin(name) && name !== 'electron',
    );
  });

  test('has every program, page, font and wasm file where the code looks for it', () => {
    const named = found(/packagePath\("([^"]*\w)"\)/g);
    const page = filesIn(path.join(REPOSITORY, 'out/renderer')).map((file) => `out/renderer/${file}`);
    expect([named.length, pdfData.length, imports.length].map(Boolean)).toEqual([true, true, true]);
    const wanted = [
      JSON.parse(readText(app, 'package.json')).main,
      ...Object.keys(ENTRIES).map((name) => `out/main/${name}.js`),
      ...found(/"\.\/([\w.-]+\.js)"/g).map((chunk) => `out/main/${chunk}`),
      ...named,
      ...page,
      ...pdfData,
      'LICENSE',
    ];
    expect(wanted.filter((file) => !files.includes(file))).toEqual([]);
    expect(files.filter((file) => NATIVE.test(file) && !unpacked.includes(file))).toEqual([]);
  });

  test('can import every package that the build names', () => {
    const script = `for (const name of ${JSON.stringify(imports)}) await import(name); process.exit();`;
    expect(() =>
      execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: app, env: env() }),
    ).not.toThrow();
  });

  test('shows an image, a video and a PDF, runs a model and audits', async () => {
    const root = await tree({ 'a.png': painted(320, 240, [[40, 60, 100, 80]]), 'b.pdf': pdfOf(REPORT) });
    await makeVideo(path.join(root, 'c.mp4'), { width: 64, height: 48, frames: 3 });
    const program = path.join(app, 'out/main/plumbline.js');
    const served = await started(process.execPath, [program, 'serve', '--port', '0'], env());
    try {
      await served.call('workspace.open', { path: root });
      const { tiles } = await served.call('items.page', { filter: {}, offset: 0, limit: 9 });
      const shown = tiles.map(async ({ key, mediaRef }: any) => {
        const response = await fetch(`${served.origin}/media/thumbnail/${mediaRef}?token=${served.token}`);
        return `${key} ${response.ok ? response.headers.get('Content-Type') : await response.text()}`;
      });
      expect(await Promise.all(shown)).toEqual(['a.png image/jpeg', 'b.pdf image/jpeg', 'c.mp4 image/jpeg']);
      await served.call('models.add', { name: 'red', file: ultralytics('detect', 'v8', { side: 64 }) });
      expect(
        await served.call('models.run', { model: 'red', layer: 'run', as: 'predictions' }),
      ).toMatchObject({ images: 1, predictions: 1 });
      const out = path.join(scratch(), 'audit.html');
      await served.call('audit.run');
      await served.call('audit.report', { out });
      expect(readText(out)).toContain('data:image/jpeg');
    } finally {
      await served.stop();
    }
  });

  test('holds nothing needless, going by what the tests above loaded', () => {
    const loaded = new Set(
      readText(work, 'loaded.txt')
        .trim()
        .split('\n')
        .map((url) => path.relative(app, fileURLToPath(url))),
    );
    expect([...loaded].filter((file) => file.startsWith('..'))).toEqual([]);
    const isOurs = /^(out\/(main|preload|renderer)\/|resources\/icons\/icon\.png$|LICENSE$|package\.json$)/;
    const isLitter = (file: string) =>
      /\.(map|[cm]?ts|md|html|h|c|cc|cpp|gypi?)$/.test(file) && !/(licen[cs]e|notice)[^/]*$/i.test(file);
    // A shared library is loaded by the native module beside it.
    const withModules = [...loaded].filter((file) => NATIVE.test(file)).map((file) => path.dirname(file));
    const isForThisSystem = (file: string) =>
      file.endsWith('.node') ? loaded.has(file) : withModules.includes(path.dirname(file));
    expect(
      files.filter((file) =>
        packageOf(file)
          ? isLitter(file) || (NATIVE.test(file) && !isForThisSystem(file))
          : !isOurs.test(file),
      ),
    ).toEqual([]);

    const idle = [...Map.groupBy(files.filter(packageOf), packageOf)].flatMap(([name, own]) => {
      if (!own.some((file) => loaded.has(file))) return `${name} is never loaded`;
      const unused = own.filter((file) => CODE.test(file) && !loaded.has(file) && !pdfData.includes(file));
      const bytes = unused.reduce((sum, file) => sum + fs.statSync(path.join(app, file)).size, 0);
      return bytes > MOST_IDLE_BYTES ? `${name} has ${bytes} idle bytes` : [];
    });
    expect(idle).toEqual([]);
  });
});
