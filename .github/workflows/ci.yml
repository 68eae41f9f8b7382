name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

env:
  PLUMBLINE_EVERY_TEST: '1'
  # A smoke test that cannot run fails, where it would otherwise be skipped.
  PLUMBLINE_NEEDS_ELECTRON: '1'

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/set-up
      - name: Install Chromium
        run: |
          npx playwright install --with-deps chromium
          node -p "'CHROMIUM=' + require('@playwright/test').chromium.executablePath()" >> "$GITHUB_ENV"
      - run: npm run lint
        if: runner.os == 'Linux'
      - run: npx vitest run
      - name: Test the window, in Chromium and in Electron
        if: ${{ !cancelled() }}
        run: $WITH_DISPLAY npx playwright test
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
          if-no-files-found: ignore

  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            program: dist/linux-unpacked/plumbline
          - os: macos-latest
            program: dist/mac-arm64/Plumbline.app/Contents/MacOS/Plumbline
          - os: windows-latest
            program: dist/win-unpacked/Plumbline.exe
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: ./.github/actions/set-up
      - name: Build the installers, unsigned
        # A deb has to name a home page.
        run: npx electron-builder --publish never "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - name: Test the packaged app
        run: $WITH_DISPLAY npx playwright test electron.spec.ts --grep packaged
        env:
          PLUMBLINE_PACKAGED: ${{ matrix.program }}
      - uses: actions/upload-artifact@v6
        with:
          name: installers-${{ matrix.os }}
          path: |
            dist/*.deb
            dist/*.tar.gz
            dist/*.dmg
            dist/*.exe
            dist/*.zip
          if-no-files-found: error
          compression-level: 0
          retention-days: 14
