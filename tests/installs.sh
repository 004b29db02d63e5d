#!/bin/sh
# Installs the committed project as a wheel, an sdist and a git URL, and runs each outside the checkout.
set -eu
python=${1:-python3}
checkout=$(git rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
git clone --quiet "$checkout" clone
"$python" -m venv tools
tools/bin/pip install --quiet build
tools/bin/python -m build --outdir dist clone >build.log 2>&1 || { cat build.log; exit 1; }

for source in dist/*.whl dist/*.tar.gz "git+file://$scratch/clone"; do
  "$python" -m venv --clear user
  user/bin/pip install --quiet "$source"
  test "$(user/bin/roman-census list roman-empire --to sets | grep -c Gaul)" = 30
  test "$(user/bin/roman-census count grid:7x7)" = 26901946843
  ls user/lib/*/site-packages/roman_census/py.typed user/lib/*/site-packages/roman_census/_native/walk.pyi >/dev/null
  echo "works: ${source##*/}"
done
