#!/usr/bin/env bash
# Builds the release archives and their checksums in dist/.
# Arguments name the systems, such as darwin/arm64; the default is all four.
set -euo pipefail
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- linux/amd64 linux/arm64 darwin/amd64 darwin/arm64
version=${VERSION:-$(git describe --tags --always --dirty 2>/dev/null || echo dev)}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p dist

for target in "$@"; do
	case $target in
	linux/?* | darwin/?*) ;;
	*)
		echo "cannot release for '$target': name a system as linux/ARCH or darwin/ARCH" >&2
		exit 2
		;;
	esac
	export GOOS=${target%/*} GOARCH=${target#*/} CGO_ENABLED=0
	name=tscnb-$version-$GOOS-$GOARCH
	mkdir "$scratch/$name"
	go build -trimpath -buildvcs=false -ldflags='-s -w' -o "$scratch/$name/tscnb" ./kernel/cmd/tscnb
	for part in LICENSE README.md docs; do
		[ ! -e "$part" ] || cp -R "$part" "$scratch/$name"
	done
	# The licences of the code that is linked in must travel with it.
	{
		echo "go $(go env GOROOT)"
		go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./kernel/cmd/tscnb | sort -u
	} | while read -r module dir; do
		for file in "$dir"/{LICEN[CS]E,COPYING,NOTICE}*; do
			[ ! -f "$file" ] || printf '===== %s: %s\n\n%s\n\n' "$module" "${file##*/}" "$(cat "$file")"
		done
	done >"$scratch/$name/NOTICES"
	tar -czf "dist/$name.tar.gz" -C "$scratch" "$name"
	echo "dist/$name.tar.gz"
done

cd dist
if command -v sha256sum >/dev/null; then sha256sum ./*.tar.gz; else shasum -a 256 ./*.tar.gz; fi >SHA256SUMS
