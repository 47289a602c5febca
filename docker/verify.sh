#!/usr/bin/env bash
# Builds the image and tries it, with no Docker engine and no image registry.
# Run it as root on Debian, with Go, buildah, debootstrap and iproute2 installed.
# Arguments name the notebooks to execute; the default is the first tutorial.
set -euo pipefail
notebooks=()
for path in "$@"; do notebooks+=("$(realpath "$path")"); done
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || notebooks=("$PWD"/notebooks/01-*.ipynb)
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker
scratch=$(mktemp -d)
container=tscnb-verify-$$
trap 'buildah rm "$container" >/dev/null 2>&1 || true; rm -rf "$scratch"' EXIT

# Stand-ins for the two images that would come from a registry.
if ! buildah inspect --type image localhost/tscnb-base >/dev/null 2>&1; then
	debootstrap --variant=minbase bookworm "$scratch/root"
	# Trust the authorities that this machine trusts, in case it is behind a proxy.
	mkdir -p "$scratch/root/usr/local/share"
	cp -r /usr/local/share/ca-certificates "$scratch/root/usr/local/share/"
	buildah from --name "$container" scratch
	buildah add --quiet "$container" "$scratch/root" /
	buildah config --env PIP_CERT=/etc/ssl/certs/ca-certificates.crt "$container"
	buildah commit --quiet --rm "$container" localhost/tscnb-base
fi
if ! buildah inspect --type image localhost/tscnb-go >/dev/null 2>&1; then
	buildah from --name "$container" scratch
	buildah add --quiet "$container" "$(go env GOROOT)" /usr/local/go
	buildah commit --quiet --rm "$container" localhost/tscnb-go
fi

buildah build --layers --pull-never --file docker/Dockerfile --tag localhost/tscnb \
	--build-arg BASE_IMAGE=localhost/tscnb-base --build-arg GO_IMAGE=localhost/tscnb-go .

install -d "$scratch/given"
install -m 644 "${notebooks[@]}" "$scratch/given"
# The image's own user, then another of its group. Each has an empty volume over
# the whole home folder, and no network but loopback.
for uid in 1000 5000; do
	user=()
	[ "$uid" = 1000 ] || user=(--user "$uid:100")
	install -d -o "$uid" "$scratch/$uid"
	buildah from --pull-never --name "$container" localhost/tscnb
	unshare --net sh -c 'ip link set lo up && exec "$@"' - \
		buildah run "${user[@]}" --volume "$scratch/$uid:/home/jovyan" --volume "$scratch/given:/given" "$container" \
		tini -s -g -- bash -s "$uid" <docker/verify-inside.sh
	buildah rm "$container"
done
echo "The image passed."
