# shellcheck shell=bash
# What the scripts in this folder share. Sourcing it moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Each installed package, and each name that one provides.
installed_packages() {
  dpkg-query --show --showformat='${db:Status-Status} ${Package} ${Provides}\n' |
    sed -n 's/^installed //p' | tr -s ' ,' '\n'
}

# install_packages GROUP...: installs what is missing of these groups of packages.txt.
install_packages() {
  local wanted missing as_root=()
  wanted=$(for group; do sed -n "s/^$group //p" tools/scripts/packages.txt; done)
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here, so install the like of these yourself: ${wanted//$'\n'/ }" >&2
    return
  fi
  mapfile -t missing < <(grep -vxFf <(installed_packages) <<<"$wanted")
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -q
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qy --no-install-recommends "${missing[@]}"
}

# install_node_packages FOLDER: installs what the folder's package-lock.json lists, if need be.
install_node_packages() {
  if [[ ! $1/node_modules/.package-lock.json -nt $1/package-lock.json ]]; then
    (cd "$1" && npm ci --no-audit --no-fund --ignore-scripts --loglevel=error)
  fi
}

# configure FOLDER CMAKE-OPTION...: a folder that is configured already keeps its generator.
configure() {
  local folder=$1 generator=()
  shift
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING "$@"
}

# build FOLDER [TARGET...]
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}"
}

# run_tests FOLDER CTEST-OPTION...
run_tests() {
  local folder=$1
  shift
  ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
}

# conda_program NAME VERSION: the path of a program that Debian lacks. Unless it is on the PATH, it
# is installed from conda-forge into the user's cache folder.
conda_program() {
  local prefix=${XDG_CACHE_HOME:-$HOME/.cache}/amb/$1-$2
  command -v "$1" && return
  if [[ ! -x $prefix/bin/$1 ]]; then
    if ! command -v micromamba >/dev/null; then
      echo "Install $1, or micromamba to fetch it with." >&2
      return 1
    fi
    micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "$1=$2" >&2
  fi
  echo "$prefix/bin/$1"
}
