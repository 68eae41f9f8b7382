import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { ENTRIES } from './main/system/entries.ts';

const inRepository = (path: string): string => resolve(import.meta.dirname, path);
const isPackage = (id: string): boolean => /^[\w@]/.test(id) && !/^\w:[\\/]/.test(id);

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
  plugins: [svelte({ configFile: false })],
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
      build: {
        outDir: inRepository('out/main'),
        emptyOutDir: true,
        target: 'node20',
        rolldownOptions: {
          input: Object.fromEntries(
            Object.entries(programs).map(([name, file]) => [name, inRepository(`main/${file}`)]),
          ),
          external: isPackage,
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
