#!/usr/bin/env bash
# Runs once, when Gradescope builds the image: installs Go, builds lrugrade, and
# grades lrukit itself, which fetches go-cmp and fills the build cache.
set -euo pipefail

apt-get update
apt-get install -y --no-install-recommends ca-certificates curl
curl -fsSL "https://go.dev/dl/go1.26.8.linux-$(dpkg --print-architecture).tar.gz" | tar -xz -C /usr/local
export PATH=/usr/local/go/bin:$PATH GOCACHE=/autograder/cache/build GOMODCACHE=/autograder/cache/modules

cd /autograder/source/lrukit
go build -buildvcs=false -o /autograder/source/lrugrade ./cmd/lrugrade
/autograder/source/lrugrade check .
