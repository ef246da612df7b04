# Sourced by the other scripts: makes .venv and installs the project into it, unless that is done already.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

find_python() {
  local name
  for name in ${PYTHON:-} python3 python3.14 python3.13 python3.12 python3.11 python; do
    if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$name"
      return
    fi
  done
  echo "smw-gardener needs Python 3.11 or newer. Install it, or name it in PYTHON." >&2
  return 2
}

# install_project [EXTRA]
install_project() {
  local extra=${1:-} python stamp
  if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1; then
    python=$(find_python) || exit
    if ! "$python" -m venv --clear "$venv"; then
      echo "Could not make $venv. On Debian and Ubuntu, install the package python3-venv." >&2
      exit 2
    fi
  fi
  stamp=$venv/installed-${extra:-base}.toml
  if ! cmp -s "$root/pyproject.toml" "$stamp"; then
    echo "Installing smw-gardener into $venv" >&2
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --editable "$root${extra:+[$extra]}"
    cp "$root/pyproject.toml" "$stamp"
  fi
}
