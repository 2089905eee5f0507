#!/usr/bin/env bash
# Runs the tests of runtime/array, gonum or the standard library under ninjago, compares the
# verdicts with those of go test, and counts the loops that ninjago rewrote.
set -euo pipefail

usage() {
	echo "usage: scripts/real-input.sh [-a GOARCH] [-n NINJAGO] [-f FLAG]... array|gonum|std [PACKAGE ...]" >&2
	echo "-a builds for amd64 or arm64, runs the tests under qemu, and counts the kernels that ran." >&2
	echo "-n names the executable to test; the default is built from this checkout." >&2
	echo "-f adds a flag of ninjago's, such as --isa=avx2." >&2
	exit 2
}

root=$(cd "$(dirname "$0")/.." && pwd)
ninjago=
arch=
own=(--werror)
while getopts a:n:f: flag; do
	case $flag in
	a) arch=$OPTARG ;;
	n) ninjago=$(command -v -- "$OPTARG") || usage ;;
	f) own+=("$OPTARG") ;;
	*) usage ;;
	esac
done
shift $((OPTIND - 1))
[[ -z $ninjago || $ninjago == /* ]] || ninjago=$PWD/$ninjago

case $arch in
'') ;;
amd64) qemu=qemu-x86_64 ;;
arm64) qemu=qemu-aarch64 ;;
*) usage ;;
esac
if [ -n "$arch" ] && ! command -v "$qemu" >/dev/null; then
	echo "scripts/real-input.sh: -a $arch needs $qemu (on Debian, install qemu-user)" >&2
	exit 1
fi

case ${1-} in
array)
	packages=(github.com/ninjago-dev/ninjago/runtime/array/...)
	build=()
	# A compiled expression takes a temporary for some overlaps that the library needs none for.
	testing=(-vet=off -skip=TestNoTemporaryWhereNoneIsNeeded)
	;;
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
if [ -n "$arch" ]; then
	export GOARCH=$arch
	# qemu logs each block of code when it first runs, under the name of its function.
	cat >emulate <<-'END'
		#!/usr/bin/env bash
		qemu=$1 work=${0%/*}
		shift
		kernels() { awk '$NF ~ /\.nj[0-9]*_[a-z]+[0-9]+\.abi0$/ && !seen[$NF]++ { print $NF }'; }
		go tool nm "$1" | kernels >"$work/linked.$$"
		"$qemu" -d in_asm -D "$work/blocks.$$" "$@"
		status=$?
		kernels <"$work/blocks.$$" >"$work/ran.$$"
		rm "$work/blocks.$$"
		exit $status
	END
	chmod +x emulate
	testing+=("-exec='$work/emulate' $qemu" -ldflags=-s=false -timeout=3h)
fi
if [ "$suite" != std ]; then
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
if compgen -G 'ran.*' >/dev/null; then
	echo "$(sort -u ran.* | wc -l) of the $(sort -u linked.* | wc -l) kernels in the test programs ran."
fi
if [ -s differences ]; then
	echo "These fail only under ninjago:"
	cat differences
	exit 1
fi
echo "$(grep -c '^ok' ninjago.log) packages pass, and nothing fails only under ninjago."
