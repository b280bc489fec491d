#!/usr/bin/env bash
# Installs the programs that the tests of this folder run. programs.js says where each one is.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v micromamba >/dev/null; then
  echo "These tests get Node and PowerShell from conda-forge, and need micromamba on the PATH: https://mamba.readthedocs.io" >&2
  exit 1
fi

install_package() {
  local folder=$1 platform=$2 package=$3
  micromamba create --yes --quiet --override-channels --channel conda-forge \
    --prefix "$PWD/.work/$folder" --platform "$platform" "$package"
}

install_package node24 linux-64 nodejs=24.16.0
# Node 24 does not start under Wine 8.
install_package windows win-64 nodejs=20.20.0
install_package powershell linux-64 powershell=7.6.6
npm ci
# npm bundles its dependencies, so a lock file would pin nothing more.
npm install --no-save --prefix .work/npm12 npm@12.2.3
npm run setup --prefix editors
