appId: app.plumbline.desktop
productName: Plumbline
copyright: Copyright (c) 2026 The Plumbline authors

directories:
  buildResources: resources/icons
  output: dist

# better-sqlite3 and sharp ship Node-API builds. sharp installs for its host only, so package on each system.
npmRebuild: false

asarUnpack:
  - node_modules/{better-sqlite3,sharp,@img,@emnapi,tslib,@napi-rs,@seydx,onnxruntime-node}/**
  - node_modules/**/*.wasm

electronFuses:
  # The image decoder is a forked process, which needs this one.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true

publish: null

linux:
  # Not AppImage, which runs without Chromium's sandbox.
  target: [deb, tar.gz]
  category: Science
  icon: icon.png
  maintainer: The Plumbline authors
  # Each system lists what goes in, since a list of exclusions alone would pack the whole checkout.
  files:
    - &app '{out/**,resources/icons/icon.png,LICENSE}'
    # Only the command line needs these, and a package brings its own.
    - &unused '!node_modules/{node,electron,better-sqlite3/src,better-sqlite3/deps}/**'
    # Native sharp crashes inside Electron on Linux. Without it, sharp loads its wasm build.
    - '!node_modules/@img/sharp-{linux,linuxmusl,libvips}-*/**'
    - '!node_modules/better-sqlite3/prebuilds/{darwin,win32,linuxmusl}-*'
    - '!node_modules/onnxruntime-node/bin/*/{darwin,win32}/**'

mac:
  target: [dmg, zip]
  category: public.app-category.developer-tools
  icon: icon.png
  minimumSystemVersion: '13.0'
  hardenedRuntime: true
  entitlements: resources/entitlements.mac.plist
  entitlementsInherit: resources/entitlements.mac.plist
  files:
    - *app
    - *unused
    - '!node_modules/@img/sharp-wasm32/**'
    - '!node_modules/better-sqlite3/prebuilds/{linux,linuxmusl,win32}-*'
    - '!node_modules/onnxruntime-node/bin/*/{linux,win32}/**'

win:
  target: [nsis, zip]
  icon: icon.png
  files:
    - *app
    - *unused
    - '!node_modules/@img/sharp-wasm32/**'
    - '!node_modules/better-sqlite3/prebuilds/{linux,linuxmusl,darwin}-*'
    - '!node_modules/onnxruntime-node/bin/*/{linux,darwin}/**'
