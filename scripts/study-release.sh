#!/usr/bin/env bash
# Takes a new release of Go through all that must hold before ninjago optimizes under it by default.
set -euo pipefail

usage() {
	cat >&2 <<-'END'
		usage: scripts/study-release.sh RELEASE [STEP ...]
		RELEASE is a GOTOOLCHAIN, such as go1.28rc1. It is compared with the go on the PATH. The steps are, in order:
		  read      writes the changes in what ninjago depends on to a file, and says what to look for
		  settings  fails until each new compiler flag and experiment is judged, and lastStudied has been raised
		  mixed     runs the scripts of the commands with a ninjago that the older release has built
		  tests     runs all tests, for every instruction set and target, with a ninjago that RELEASE has built
		  hunt      compares generated loops with go build, also on arm64
		  real      runs the tests of runtime/array, gonum and the standard library
		Without a step all are run, which takes hours.
	END
	exit 2
}

[[ ${1-} =~ ^go1\.[0-9]+(\.|rc)[0-9]+$ ]] || usage
release=$1
shift
[ $# -gt 0 ] || set -- read settings mixed tests hunt real
for step; do
	[[ $step =~ ^(read|settings|mixed|tests|hunt|real)$ ]] || usage
done

cd "$(dirname "$0")/.."
old=$(GOTOOLCHAIN=local go env GOROOT)
new=$(GOTOOLCHAIN=$release go env GOROOT)

# compare QUESTION PATH... adds the changes under some paths of GOROOT to the file $changes.
compare() {
	local question=$1 path before
	shift
	before=$(wc -l <"$changes")
	printf '#### %s\n' "$question" >>"$changes"
	for path; do
		if [ ! -e "$new/$path" ]; then
			echo "$path is gone: find where it went, and mend this script" | tee -a "$changes" >&2
		fi
		diff -ruN -x '*_test.go' -x testdata "$old/$path" "$new/$path" >>"$changes" || [ $? -eq 1 ]
	done
	printf '%6d lines: %s\n' $(($(wc -l <"$changes") - before - 1)) "$question"
}

step_read() {
	local changes gc=src/cmd/compile/internal work=src/cmd/go/internal/work
	changes=$(mktemp "${TMPDIR:-/tmp}/$release.diff.XXXXXX")
	compare 'Is there new syntax, or a new meaning for loops, conversions or the order of evaluation? See the release notes too.' \
		src/go/{ast,parser} $gc/loopvar $gc/walk/{order,range}.go
	compare 'Does gc convert, divide, shift and take min and max as the kernels do? Does a setting have a new default?' \
		$gc/ssagen/{ssa,intrinsics}.go $gc/base/{flag,debug}.go src/internal/buildcfg
	compare 'Does gc fuse the same products, and can internal/listing still read its dumps?' \
		$gc/ssa/_gen/{generic,AMD64,ARM64}.rules $gc/ssa/{compile,cse,print}.go
	compare 'Does the inliner charge the same for a rewritten function?' $gc/inline/inl.go
	# shellcheck disable=SC2046 # these names have no spaces
	compare 'Do the functions that semexp expands give the same bits?' src/math/{bits,cmplx} $(cd "$new" && echo src/math/*.{go,s})
	compare 'May assembly use the same registers, and the same CPU features on each system? Is syscall.runtime_envs still there to link to?' \
		src/cmd/compile/abi-internal.md src/internal/cpu src/runtime/{preempt_{amd64,arm64}.s,runtime.go}
	compare 'Do the tools get the same flags, descriptors, response files and build information? Are the cache keys the same?' \
		$work/{build,buildid,exec,gc,shell}.go src/cmd/go/internal/test/testflag.go src/cmd/internal/objabi/flag.go
	compare 'Does an archive still hold export data that x/tools reads, and may it have more members?' \
		src/internal/{pkgbits,exportdata} $gc/gc/obj.go $gc/noder/export.go src/cmd/link/internal/ld/{lib,ld}.go
	echo "Read $changes."
}

step_settings() {
	GOTOOLCHAIN=$release go test -count=1 ./internal/driver/toolchain
}

step_mixed() {
	GOTOOLCHAIN=local go test -count=1 -timeout=1h ./cmd/ninjago -toolchain="$release"
}

step_tests() {
	GOTOOLCHAIN=$release go test -timeout=2h ./...
	GOTOOLCHAIN=$release go test -timeout=4h ./internal/conformance -all
	if [ -d "$new/test" ]; then
		GOTOOLCHAIN=$release go test -timeout=2h ./internal/loopgen -run Goroot -goroot=.
	else
		echo "Go's own test programs are skipped: only a full distribution of $release on the PATH has them."
	fi
}

step_hunt() {
	local flags
	for flags in '-loops 10000' '-tiled -loops 3000' '-arch arm64 -loops 3000' '-arch arm64 -fusing -loops 1600'; do
		# shellcheck disable=SC2086 # several flags
		GOTOOLCHAIN=$release go run ./internal/loopgen/hunt $flags
	done
}

step_real() {
	local suite
	for suite in array gonum std; do
		GOTOOLCHAIN=$release scripts/real-input.sh $suite
	done
}

for step; do
	printf '\n== %s\n' "$step"
	"step_$step"
done
