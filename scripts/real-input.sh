#!/usr/bin/env bash
# Runs the tests of gonum and of the standard library under ninjago, compares the
# verdicts with those of go test, and counts the loops that ninjago rewrote.
set -euo pipefail

usage() {
	echo "usage: scripts/real-input.sh [-n NINJAGO] [-f FLAG]... gonum|std [PACKAGE ...]" >&2
	echo "-n names the executable to test; the default is built from this checkout." >&2
	echo "-f adds a flag of ninjago's, such as --isa=avx2." >&2
	exit 2
}

root=$(cd "$(dirname "$0")/.." && pwd)
ninjago=
own=(--werror)
while getopts n:f: flag; do
	case $flag in
	n) ninjago=$(command -v -- "$OPTARG") || usage ;;
	f) own+=("$OPTARG") ;;
	*) usage ;;
	esac
done
shift $((OPTIND - 1))
[[ -z $ninjago || $ninjago == /* ]] || ninjago=$PWD/$ninjago

case ${1-} in
gonum)
	packages=(gonum.org/v1/gonum/{floats/...,blas/...,mat,stat/...})
	build=(-tags=noasm)
	testing=(-vet=off)
	;;
std)
	packages=(std)
	own+=(--scope=all)
	build=()
	testing=(-vet=off -short)
	;;
*) usage ;;
esac
suite=$1
shift
[ $# -eq 0 ] || packages=("$@")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
if [ -z "$ninjago" ]; then
	ninjago=$work/ninjago
	go build -C "$root" -o "$ninjago" ./cmd/ninjago
fi
if [ "$suite" = gonum ]; then
	# bench fixes gonum's version. A copy of its module takes what else these tests import.
	cp "$root"/bench/go.{mod,sum} .
	go mod edit -replace "github.com/ninjago-dev/ninjago=$root"
	go list -mod=mod -deps -test "${build[@]}" "${packages[@]}" >/dev/null
fi

# failures lists what failed in a log of go test: each package, and each of its top-level tests.
failures() {
	awk '/^--- FAIL: / { tests[$3] }
		/^FAIL\t.*\[build failed\]/ { tests["(build)"] }
		/^FAIL\t/ { print $2; for (test in tests) print $2, test; split("", tests) }' "$1" | sort
}

status=0
"$ninjago" test "${own[@]}" "${build[@]}" "${testing[@]}" "${packages[@]}" 2>&1 | tee ninjago.log || status=$?
failures ninjago.log >ninjago.failures
: >differences
if [ -s ninjago.failures ]; then
	echo "Running go test on the packages that failed."
	# shellcheck disable=SC2046 # an import path has no spaces
	go test "${build[@]}" "${testing[@]}" $(cut -d' ' -f1 ninjago.failures | uniq) >go.log 2>&1 || true
	failures go.log | comm -23 ninjago.failures - >differences
elif [ "$status" -ne 0 ]; then
	exit "$status"
fi

"$ninjago" report "${own[@]}" "${build[@]}" "${packages[@]}" | tail -n 1
if [ -s differences ]; then
	echo "These fail only under ninjago:"
	cat differences
	exit 1
fi
echo "$(grep -c '^ok' ninjago.log) packages pass, and nothing fails only under ninjago."
