#!/bin/bash
# What holds for every command: help, version, bad usage and exit statuses.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

run 0 --version
grep -qE '^coevo [0-9]+\.[0-9]+\.[0-9]+$' stdout
run 0 --help
has stdout screen
run 2
run 2 scream
has stderr 'no command "scream"'
