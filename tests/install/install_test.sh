#!/usr/bin/env bash
# Usage: install_test.sh BUILD
# Uses what `cmake --install` and the Debian package deliver, away from the project.
set -euo pipefail
trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
set -o errtrace
build=$1
project=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export XDG_CACHE_HOME=$work/cache

# Runs a command with the project and the build hidden, where the system allows such mounts.
away() {
  if unshare --map-root-user --mount mount -t tmpfs none "$project" 2>/dev/null; then
    # shellcheck disable=SC2016
    unshare --map-root-user --mount sh -ec \
      'mount -t tmpfs none "$1"; mount -t tmpfs none "$2"; shift 2; exec "$@"' - \
      "$build" "$project" "$@"
  else
    "$@"
  fi
}

has() { [[ $(cat) == *"$1"* ]]; }

message() { printf 'Content-Length: %d\r\n\r\n%s' "${#1}" "$1"; }

ask_for_definition() {
  local document='"textDocument":{"uri":"file:///a.amb"'
  message '{"id":1,"method":"initialize"}'
  message '{"method":"textDocument/didOpen","params":{'"$document"',"text":"import std.rhombus"}}}'
  message '{"id":2,"method":"textDocument/definition","params":{'"$document"'},
            "position":{"line":0,"character":12}}}'
  message '{"id":3,"method":"shutdown"}'
}

check_program() {
  local amb=$1/bin/amb folder
  folder=$(mktemp -d -p "$work")
  away "$amb" new "$folder" >/dev/null
  has 'import std.rhombus' <"$folder/main.amb"
  away "$amb" run "$folder/main.amb" --json | has '"valid":true'
  away "$amb" test "$folder/main.amb"
  away "$amb" doc slide | has 'move slide('
  away "$amb" explain usage | has "command line"
  ask_for_definition | away "$amb" lsp | has "file://$1/share/amb/stdlib/rhombus.amb"
  [[ -f $1/share/doc/amb/examples/rhombus/slide.amb && -f $1/share/amb/editors/neovim.lua ]]
}

# bash_offers PREFIX WORD...: the last word is the one being typed.
bash_offers() (
  # shellcheck source=/dev/null
  source "$1/share/bash-completion/completions/amb"
  COMP_WORDS=(amb "${@:2}")
  COMP_CWORD=$(($# - 1))
  _amb amb "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" 2>/dev/null
  echo "${COMPREPLY[*]}"
)

# zsh completes only at a terminal.
zsh_offers() {
  zsh -fs "$1/share/zsh/vendor-completions" "$2" <<'ZSH'
zmodload zsh/zpty
zpty shell zsh -fi
zpty -w shell "fpath+=($1); autoload compinit; compinit -uD; amb() { echo \"got:\$*:\" }; echo RE''ADY"
zpty -r shell text '*READY*'
zpty -w shell "$2"$'\t'
zpty -r shell text '*got:*:*'
print -r -- $text
ZSH
}

check_pages() {
  local page=$1/share/man/man1/amb.1
  [[ -f $page ]] || page+=.gz
  LC_ALL=C.UTF-8 man --warnings --local-file "$page" 2>warnings | has 'amb fmt PATH... [options]'
  diff /dev/null warnings
  [[ $(bash_offers "$1" ver) == verify ]]
  [[ $(bash_offers "$1" fmt --ch) == --check ]]
  [[ $(bash_offers "$1" run --limit ro) == rounds= ]]
  [[ -z $(bash_offers "$1" run wo) ]]
  zsh_offers "$1" 'amb ver' | has 'got:verify:'
  zsh_offers "$1" 'amb fmt --ch' | has 'got:fmt --check:'
  zsh_offers "$1" 'amb run --limit ro' | has 'got:run --limit rounds=:'
  fish --no-config -c "source $1/share/fish/vendor_completions.d/amb.fish; complete -C 'amb fmt --ch'" |
    has --check
}

cmake --install "$build" --prefix "$work/first" >/dev/null
mv first moved
check_program "$work/moved"
check_pages "$work/moved"

cpack --config "$build/CPackConfig.cmake" -B package >/dev/null
dpkg-deb --field package/amb_*.deb Depends | has libc6
dpkg-deb --extract package/amb_*.deb root
[[ -s root/usr/share/doc/amb/copyright ]] && zcat root/usr/share/doc/amb/changelog.gz | has "amb ("
check_program "$work/root/usr"
echo "the installed copies work"
