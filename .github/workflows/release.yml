# A tag like v0.2.0 makes a release, with an archive for each system.
name: Release

on:
  push:
    tags: ["v[0-9]+.*"]

permissions:
  contents: read

jobs:
  # Completions and manual pages are the same on every system, so they are made once.
  extras:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: rustup update stable --no-self-update
      - run: sudo apt-get update && sudo apt-get install -y help2man
      - run: cargo build --locked --no-default-features
      - run: .ci/release-extras target/debug/qc extras
      - uses: actions/upload-artifact@v4
        with:
          name: extras
          path: extras

  draft:
    needs: extras
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes --verify-tag
        env:
          GH_TOKEN: ${{ github.token }}

  archive:
    needs: draft
    strategy:
      matrix:
        include:
          # The oldest Ubuntu on offer, so that the program starts on older C libraries too.
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-latest, target: aarch64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: rustup update stable --no-self-update
      - uses: actions/download-artifact@v4
        with:
          name: extras
      - uses: taiki-e/upload-rust-binary-action@v1
        with:
          bin: qc
          target: ${{ matrix.target }}
          include: README.md,LICENSE,docs,samples,completions,man
          leading-dir: true
          checksum: sha256
          token: ${{ github.token }}
      - name: Run the samples on what was built
        run: '"target/$TARGET/release/qc" test samples/wolf samples/codecraft'
        shell: bash
        env:
          TARGET: ${{ matrix.target }}

  # Nobody sees the release until every archive is in it and has run.
  publish:
    needs: archive
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - run: gh release edit "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft=false
        env:
          GH_TOKEN: ${{ github.token }}
