#!/usr/bin/env bash
# Installs the last commit outside the checkout, from a git URL and from a tarball. Each copy then does the headline run,
# checks the computer and serves the workbench. It needs the npm registry, and takes some minutes.
set -euo pipefail
checkout=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export MESOGEN_HOME=$scratch/home

try() {
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --loglevel=error "$2"
  npx --no mesogen run skyrmion-poiseuille --out results --json 2>/dev/null |
    node -p 'const { time, solitons: [s] } = JSON.parse(require("fs").readFileSync(0));
      `t = ${time} s, charge ${s.charge.toFixed(3)}, radius ${s.radius.toPrecision(4)} m, moved ${s.displacement[0].toPrecision(4)} m`'
  npx --no mesogen doctor
  coproc SERVER { exec node_modules/.bin/mesogen serve --no-open 2>/dev/null; }
  local server=$SERVER_PID address status=0
  read -r address <&"${SERVER[0]}"
  node -e 'fetch(process.argv[1]).then((r) => r.text()).then((page) => console.log(/<title>.*<\/title>/.exec(page)[0]))' "$address" || status=$?
  kill "$server"
  wait "$server"
  return "$status"
}

try from-git "git+file://$checkout"
git clone -q "$checkout" "$scratch/clone"
cd "$scratch/clone"
node scripts/mesogen.mjs --version
try from-tarball "$scratch/clone/$(npm pack --silent | tail -1)"
