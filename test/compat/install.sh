#!/usr/bin/env bash
# Installs the programs that the tests of this folder run. programs.js says where each one is.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v micromamba >/dev/null; then
  echo "These tests get Node from conda-forge, and need micromamba on the PATH: https://mamba.readthedocs.io" >&2
  exit 1
fi

install_node() {
  local folder=$1 platform=$2 version=$3
  micromamba create --yes --quiet --override-channels --channel conda-forge \
    --prefix "$PWD/.work/$folder" --platform "$platform" "nodejs=$version"
}

install_node node24 linux-64 24.16.0
# Node 24 does not start under Wine 8.
install_node windows win-64 20.20.0
npm ci
# npm bundles its dependencies, so a lock file would pin nothing more.
npm install --no-save --prefix .work/npm12 npm@12.2.3
npm run setup --prefix editors
