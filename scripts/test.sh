#!/usr/bin/env bash
# Installs what the tests need, then lints, type-checks, builds and tests. Written for Debian and its relatives.
set -euo pipefail
cd "$(dirname "$0")/.."

# Chromium drives the workbench, and its SwiftShader is the WebGPU device of Dawn in Node where there is no GPU.
# The others are independent readers of what Mesogen exports, and a Slurm to submit sweeps to.
missing=()
for package in chromium ffmpeg python3-vtk9 python3-numpy slurmctld slurmd slurm-client; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if ((${#missing[@]} > 0)); then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${missing[@]}"
fi

npm ci
npm test
