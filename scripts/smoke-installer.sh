#!/usr/bin/env bash
# Installs one kind of installer from out/installers, and runs its smoke test. It changes the machine: it is meant for CI.
set -euo pipefail
cd "$(dirname "$0")/../out/installers"

install_packages() {
  sudo apt-get update -qq
  sudo apt-get install -qq -y "$@"
}

# The exit code alone would pass a launcher that returns without starting the application.
smoke() {
  "$@" --smoke-test | tee smoke.log
  grep -q '^Smoke test passed' smoke.log
}

with_x11() {
  smoke xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24' "$@"
}

case ${1:-} in
  deb)
    install_packages xvfb ./*.deb
    with_x11 mesogen-workbench
    ;;
  appimage)
    install_packages xvfb fuse3
    # Users of current distributions have no libfuse2.
    sudo apt-get remove -qq -y '?name(^libfuse2)'
    chmod +x ./*.AppImage
    with_x11 ./*.AppImage
    ;;
  wayland)
    install_packages weston ./*.deb
    XDG_RUNTIME_DIR=$(mktemp -d)
    export XDG_RUNTIME_DIR
    weston --backend=headless --renderer=pixman --socket=smoke --width=1600 --height=1000 --idle-time=0 &
    compositor=$!
    trap 'kill "$compositor"' EXIT
    for _ in {1..100}; do [[ -S $XDG_RUNTIME_DIR/smoke ]] || sleep 0.2; done
    smoke env -u DISPLAY XDG_SESSION_TYPE=wayland WAYLAND_DISPLAY=smoke mesogen-workbench
    ;;
  dmg)
    if [[ $(uname -m) == arm64 ]]; then arch=arm64; else arch=x64; fi
    hdiutil attach -nobrowse -mountpoint "$PWD/mounted" ./*-"$arch".dmg
    ditto mounted/Mesogen.app /Applications/Mesogen.app
    smoke /Applications/Mesogen.app/Contents/MacOS/Mesogen
    ;;
  nsis)
    # Git's bash would take /S for a path.
    env MSYS_NO_PATHCONV=1 ./Mesogen-*.exe /S
    smoke '/c/Program Files/Mesogen/Mesogen.exe'
    ;;
  *)
    echo "Name the installer to try: deb, appimage, wayland, dmg or nsis." >&2
    exit 2
    ;;
esac
