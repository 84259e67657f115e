name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # .ci/install takes pdflatex, Chromium and SymPy from Debian.
    container: debian:12
    timeout-minutes: 30
    steps:
      - run: apt-get update && apt-get install -y ca-certificates clang curl git libicu72 python3 zlib1g-dev
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: .ci/run
