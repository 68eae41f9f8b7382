name: Set up
description: Installs and builds Plumbline, and gets Electron ready to run.

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 24
        cache: npm
    # Its `prepare` script builds out/.
    - run: npm ci
      shell: bash
      env:
        # Or it may download CUDA's libraries, which would end up in the installer.
        ONNXRUNTIME_NODE_INSTALL: skip
    - run: node node_modules/electron/install.js
      shell: bash
    - name: Give Electron a display and its sandbox
      if: runner.os == 'Linux'
      shell: bash
      run: |
        sudo apt-get update -qq
        sudo apt-get install -y -qq xvfb libgtk-3-0t64 libnss3 libasound2t64 libgbm1
        sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
        echo 'WITH_DISPLAY=xvfb-run --auto-servernum' >> "$GITHUB_ENV"
