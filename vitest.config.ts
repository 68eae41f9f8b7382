import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: [
      '{main,shared,renderer,resources}/**/*.test.ts',
      'tests/{cli,faults,package,releases}/*.test.ts',
    ],
    setupFiles: ['tests/support/setup.ts'],
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 300_000,
  },
});
