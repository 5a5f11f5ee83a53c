#!/usr/bin/env bash
# Installs those of the tests' tools that are missing, and leaves no service running or enabled.
set -euo pipefail

# Chromium drives the workbench, and its SwiftShader is the WebGPU device of Dawn in Node where there is no GPU.
# The others are independent readers of what Mesogen exports, and a Slurm to submit sweeps to.
packages=(chromium ffmpeg python3-vtk9 python3-numpy slurmctld slurmd slurm-client)
# Each is also the name of its package. Slurm brings munge with it. The tests start a private Slurm of their own.
services=(slurmctld slurmd munge)

not_installed() {
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *'ok installed' ]] || echo "$package"
  done
}

mapfile -t missing < <(not_installed "${packages[@]}")
((${#missing[@]} > 0)) || exit 0
if [[ $(id -u) != 0 ]]; then
  echo "The tests need these packages, which sudo will install: ${missing[*]}" >&2
  exec sudo bash "$0"
fi
mapfile -t new_services < <(not_installed "${services[@]}")

# Debian starts a service as it installs it, unless this policy forbids that. A machine's own policy is left alone.
policy=${DPKG_ROOT:-}/usr/sbin/policy-rc.d
own_policy=
if [[ ! -e $policy && ! -L $policy ]]; then
  own_policy=yes
  printf '#!/bin/sh\nexit 101\n' >"$policy"
  chmod +x "$policy"
fi

# It also enables the service for the next boot. A machine has either init system or neither, so each call may fail.
tidy() {
  [[ -z $own_policy ]] || rm -f "$policy"
  for service in "${new_services[@]}"; do
    invoke-rc.d "$service" stop || true
    update-rc.d "$service" disable || true
    systemctl disable "$service" || true
    DPKG_MAINTSCRIPT_PACKAGE=$service deb-systemd-helper disable "$service.service" || true
  done &>/dev/null
}
trap tidy EXIT

export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
apt-get install -qq -y --no-install-recommends "${missing[@]}"
