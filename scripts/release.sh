#!/bin/sh
# Builds release archives of ninjago, and a file of their checksums.
set -eu

usage() {
	echo "usage: scripts/release.sh [-o DIR] [-v VERSION] [GOOS/GOARCH ...]" >&2
	echo "The defaults are dist/ in the checkout, git's name for HEAD, and this machine." >&2
	exit 2
}

root=$(cd "$(dirname "$0")/.." && pwd)
out=$root/dist
version=
while getopts o:v: flag; do
	case $flag in
	o) out=$OPTARG ;;
	v) version=$OPTARG ;;
	*) usage ;;
	esac
done
shift $((OPTIND - 1))

[ -n "$version" ] || version=$(git -C "$root" describe --tags --always --dirty 2>/dev/null) || version=devel
case $version in
*[!A-Za-z0-9.+_-]*)
	echo "release.sh: the version '$version' may have only letters, digits and . + _ -" >&2
	exit 2
	;;
esac
[ $# -gt 0 ] || set -- "$(go env GOHOSTOS)/$(go env GOHOSTARCH)"
for target; do
	if ! go tool dist list | grep -Fqx -- "$target"; then
		echo "release.sh: unknown target '$target': see go tool dist list" >&2
		exit 2
	fi
done

mkdir -p -- "$out"
out=$(cd -- "$out" && pwd)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

for target; do
	os=${target%/*} arch=${target#*/}
	name=ninjago-$version-$os-$arch
	mkdir -p "$stage/$name"
	# With a directory after -o, go adds .exe where it is due.
	CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -C "$root" -trimpath \
		-ldflags="-s -X main.release=$version" -o "$stage/$name/" ./cmd/ninjago
	for file in "$root"/README.md "$root"/LICENSE* "$root"/docs; do
		[ ! -e "$file" ] || cp -R "$file" "$stage/$name/"
	done
	# The executable contains these modules, whose licences ask to travel with it.
	GOOS=$os GOARCH=$arch go list -C "$root" -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/ninjago |
		sort -u | while read -r module dir; do
		printf '== %s\n\n' "$module"
		cat "$dir"/LICENSE*
		echo
	done >"$stage/$name/NOTICES"
	tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
	echo "$out/$name.tar.gz"
done

cd "$out"
if command -v sha256sum >/dev/null; then
	sha256sum ninjago-"$version"-*.tar.gz
else
	shasum -a 256 ninjago-"$version"-*.tar.gz
fi >"ninjago-$version.sha256"
