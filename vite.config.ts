import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import type { Plugin } from 'vite';
import { ENTRIES } from './main/system/entries.ts';

const inRepository = (path: string): string => resolve(import.meta.dirname, path);
const manifest = JSON.parse(readFileSync(inRepository('package.json'), 'utf8')) as Record<string, object>;
// zod is installed only for the library's typings.
const installed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }).filter(
  (name) => name !== 'zod',
);

/** Libraries that most commands load are bundled instead, since finding their files took a third of the start-up. */
const isInstalled = (id: string): boolean =>
  id.startsWith('node:') || installed.some((name) => id === name || id.startsWith(`${name}/`));

/** What pdf.js loads by name, with the licences. Its engine for a PDF's scripts is left out. */
const pdfjsData: Plugin = {
  name: 'pdfjs-data',
  applyToEnvironment: ({ name }) => name === 'client',
  generateBundle() {
    const from = inRepository('node_modules/pdfjs-dist');
    const { version } = JSON.parse(readFileSync(`${from}/package.json`, 'utf8')) as { version: string };
    for (const folder of ['cmaps', 'standard_fonts', 'wasm', 'iccs'])
      for (const name of readdirSync(`${from}/${folder}`).filter((each) => !/quickjs/i.test(each)))
        this.emitFile({
          type: 'asset',
          fileName: `assets/pdfjs-${version}/${folder}/${name}`,
          source: readFileSync(`${from}/${folder}/${name}`),
        });
  },
};

const programs = {
  plumbline: 'hosts/cli/plumbline.ts',
  library: 'library.ts',
  electron: 'hosts/electron/main.ts',
  ...ENTRIES,
};

export default defineConfig({
  root: inRepository('renderer'),
  base: './',
  publicDir: false,
  logLevel: 'warn',
  plugins: [svelte({ configFile: false }), pdfjsData],
  builder: {
    async buildApp(builder) {
      for (const [name, environment] of Object.entries(builder.environments)) {
        if (name !== 'ssr') await builder.build(environment);
      }
    },
  },
  environments: {
    client: {
      build: {
        outDir: inRepository('out/renderer'),
        emptyOutDir: true,
        // The content security policy allows no data: addresses.
        assetsInlineLimit: 0,
        chunkSizeWarningLimit: 1000,
        license: { fileName: 'THIRD-PARTY-LICENSES.md' },
      },
    },
    main: {
      consumer: 'server',
      resolve: { noExternal: true },
      build: {
        license: { fileName: 'THIRD-PARTY-LICENSES.md' },
        outDir: inRepository('out/main'),
        emptyOutDir: true,
        target: 'node20',
        rolldownOptions: {
          input: Object.fromEntries(
            Object.entries(programs).map(([name, file]) => [name, inRepository(`main/${file}`)]),
          ),
          external: isInstalled,
          preserveEntrySignatures: 'allow-extension',
          // One flat folder, which is where system/entries.ts looks.
          output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
    preload: {
      consumer: 'server',
      build: {
        outDir: inRepository('out/preload'),
        emptyOutDir: true,
        rolldownOptions: {
          input: inRepository('main/hosts/electron/preload.ts'),
          external: ['electron'],
          output: { format: 'cjs', entryFileNames: 'preload.cjs' },
        },
      },
    },
  },
});
