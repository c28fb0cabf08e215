#!/usr/bin/env bash
# Installs this runner's installer from release/ as a user would, and runs the installed app's self-test.
set -euo pipefail

data="$RUNNER_TEMP/meander-data"
export MEANDER_DATA_DIR="$data"
arch=$(node -p process.arch)

case "$RUNNER_OS" in
  Linux)
    sudo apt-get update -qq
    sudo apt-get install -y -qq --no-install-recommends xvfb
    images=(release/*-linux-"${arch/x64/x86_64}".AppImage)
    chmod +x "${images[0]}"
    app=(xvfb-run --auto-servernum "${images[0]}")
    ;;
  macOS)
    hdiutil attach -nobrowse -mountpoint "$RUNNER_TEMP/image" release/*-mac-"$arch".dmg
    mkdir "$RUNNER_TEMP/Applications"
    cp -R "$RUNNER_TEMP"/image/*.app "$RUNNER_TEMP/Applications"
    codesign --verify --deep "$RUNNER_TEMP"/Applications/*.app
    app=("$RUNNER_TEMP"/Applications/*.app/Contents/MacOS/*)
    ;;
  Windows)
    installers=(release/*-win-"$arch".exe)
    # Git Bash would take /S for a path. NSIS wants /D last and unquoted, so the folder has no space.
    MSYS2_ARG_CONV_EXCL='*' "${installers[0]}" /S '/D=C:\smoke-test'
    app=("$(find /c/smoke-test -maxdepth 2 -name '*.exe' ! -name 'Uninstall*' ! -name elevate.exe -print -quit)")
    ;;
esac

status=0
"${app[@]}" --self-test || status=$?
# The log is the proof: an app that quit at once could also exit with 0.
cat "$data/logs/meander.log"
grep -q 'The self-test passed' "$data/logs/meander.log"
grep -q 'ok  *R:' "$data/logs/meander.log"
exit "$status"
