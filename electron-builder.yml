appId: app.plumbline.desktop
productName: Plumbline
copyright: Copyright (c) 2026 The Plumbline authors

directories:
  buildResources: resources/icons
  output: dist

# better-sqlite3 and sharp ship Node-API builds. sharp installs for its host only, so package on each system.
npmRebuild: false

# tests/package/desktop.test.ts fails if this leaves out what the app loads, or keeps much that it does not.
files:
  - out/{main,preload,renderer}/**
  - resources/icons/icon.png
  # Only these packages are loaded. The rest serve the command line, install scripts, or node-av's WebRTC.
  - "!node_modules/!(@emnapi|@img|@mediabunny|@napi-rs|@seydx|@xmldom|better-sqlite3|bmp-ts|buffer-crc32|chokidar|\
    commander|detect-libc|hyparquet|hyparquet-writer|mediabunny|node-av|onnxruntime-common|onnxruntime-node|\
    pdfjs-dist|pend|readdirp|saxes|semver|sharp|turbores|xmlchars|xpath|yaml|yauzl|yazl)/**"
  - '!node_modules/{@mediabunny/prores,node-av/binary,node-av/install,onnxruntime-node/script}/**'
  # Other systems' binaries, and a second copy of macOS's.
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)'
  - '!node_modules/onnxruntime-node/bin/*/!(${platform})/**'
  - '!node_modules/onnxruntime-node/bin/*/*/!(${arch})/**'
  - '!node_modules/onnxruntime-node/bin/**/libonnxruntime.*.*.*.dylib'
  # Maps, typings, docs and sources.
  - '!node_modules/**/*.{map,ts,mts,cts,tsbuildinfo,h,c,cpp,gyp,gypi,html}'
  - '!node_modules/**/!(LICENSE*|LICENCE*|license*|NOTICE*).md'
  - '!node_modules/better-sqlite3/{src,deps}/**'
  # Builds for browsers and for `require`.
  - '!node_modules/{@mediabunny/server,turbores}/**/*.{cjs,min.mjs,umd.js,min.js}'
  - '!node_modules/{mediabunny/dist/bundles,@mediabunny/server/dist/modules,yaml/browser}/**'
  - '!node_modules/@emnapi/runtime/dist/!(emnapi.cjs.js)'
  - '!node_modules/sharp/dist/*.cjs'
  - '!node_modules/pdfjs-dist/{build,image_decoders,web,legacy/image_decoders,legacy/web}/**'
  - '!node_modules/pdfjs-dist/legacy/build/!(pdf.mjs|pdf.worker.mjs)'
  - '!node_modules/pdfjs-dist/wasm/quickjs*'

# A native module finds its shared libraries beside itself, which has to be on the real disk.
asarUnpack:
  - node_modules/{better-sqlite3,sharp,@img,@emnapi,@napi-rs,@seydx,onnxruntime-node}/**

electronFuses:
  # The image decoder is a forked process, which needs this one.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  # Setting fuses breaks Electron's own signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true

publish: null

linux:
  # Not AppImage, which runs without Chromium's sandbox.
  target: [deb, tar.gz]
  category: Science
  icon: icon.png
  maintainer: The Plumbline authors
  files:
    # Each system's list takes in something, since exclusions alone would pack the whole checkout.
    - LICENSE
    # Native sharp crashes inside Electron on Linux. Without it, sharp loads its wasm build.
    - '!node_modules/@img/sharp-{linux,linuxmusl,libvips}-*/**'
    - '!node_modules/@napi-rs/canvas-*-musl/**'

mac:
  target: [dmg, zip]
  category: public.app-category.developer-tools
  icon: icon.png
  minimumSystemVersion: '13.0'
  hardenedRuntime: true
  entitlements: resources/entitlements.mac.plist
  entitlementsInherit: resources/entitlements.mac.plist
  files:
    - LICENSE
    - &wasm '!node_modules/{@img/sharp-wasm32,@emnapi/runtime}/**'

win:
  target: [nsis, zip]
  icon: icon.png
  files:
    - LICENSE
    - *wasm
    - '!node_modules/@seydx/*-mingw/**'
