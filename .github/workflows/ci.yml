# Runs the stages of .ci/run side by side. The runner has no real networks, so .ci/run lists the tests that it skipped.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    name: ${{ matrix.stages }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        stages:
          - format build lint javascript api
          - race
          - test-library
          - test-kernel
          - release
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # apidiff needs the released commit
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: .ci/run tools ${{ matrix.stages }}
        env:
          # The runner has Chrome, and Ubuntu's Chromium is a snap, which cannot read /tmp.
          TSCNB_TEST_CHROMIUM: /usr/bin/google-chrome
