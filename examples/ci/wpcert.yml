# Checks the certificates under certificates/ on every push. Copy it to .github/workflows/, and
# set the repository variables WPCERT_GIT and WPCERT_REV to the wpcert that you use.
name: wpcert

on: [push, pull_request]

# A prover file can run code, so the job gets no secret and no right to write.
permissions:
  contents: read

env:
  WPCERT_GIT: ${{ vars.WPCERT_GIT }}
  WPCERT_REV: ${{ vars.WPCERT_REV }}
  LEAN_TOOLCHAIN: leanprover/lean4:v4.32.2

jobs:
  check:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false

      - name: Install Coq and elan
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends coq elan
          echo "COQ_PACKAGE=$(dpkg-query --show --showformat='${Version}' coq)" >> "$GITHUB_ENV"

      - name: Restore wpcert, Lean and the compiled libraries
        id: cache
        uses: actions/cache/restore@v4
        with:
          path: |
            ~/.cargo/bin/wpcert
            ~/.elan
            ~/.cache/wpcert
          key: wpcert-${{ runner.arch }}-${{ env.WPCERT_REV }}-${{ env.COQ_PACKAGE }}-${{ env.LEAN_TOOLCHAIN }}

      - name: Install wpcert and Lean
        if: steps.cache.outputs.cache-hit != 'true'
        run: |
          cargo install --locked --git "$WPCERT_GIT" --rev "$WPCERT_REV" wpcert
          elan toolchain install "$LEAN_TOOLCHAIN"

      - name: Build the libraries
        run: wpcert doctor --build --prover all

      # Saved before any certificate is compiled, so that none can leave its mark on the cache.
      - name: Save the cache
        if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v4
        with:
          path: |
            ~/.cargo/bin/wpcert
            ~/.elan
            ~/.cache/wpcert
          key: ${{ steps.cache.outputs.cache-primary-key }}

      - name: Check the certificates
        run: wpcert check certificates --prover all --own-claims --github --junit wpcert.xml --shard ${{ matrix.shard }}/${{ strategy.job-total }}

      - name: Keep the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: wpcert-${{ matrix.shard }}
          path: wpcert.xml
