#!/usr/bin/env bash
# The report: its JavaScript is linted and type-checked, and its pages are used in Chromium.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need eslint node-typescript chromium chromium-driver python3-selenium fonts-liberation
ready_build
make_scratch
coevo=$COEVO_BUILD/examples/cli/coevo

NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs eslint --format unix lib/report/page/report.js
tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --target es2018 lib/report/page/report.js

cd "$scratch"
quietly "$coevo" simulate -o simulated --proteins 7 --sequences 300 --protein-length 20
# shellcheck disable=SC2016
names=('<img src=x onerror=broken=1>' '<!--<script>broken=1' "a'b\"c & \`d\` \$(e)" '__proto__'
    $'\xe2\x80\xaeright to left \xef\xbf\xbf' "$(printf 'long%.0s' {1..50})" 'α-tubulin')
mkdir families
for file in simulated/families/*; do
    cp "$file" "families/${names[0]}.fasta"
    names=("${names[@]:1}")
done
quietly "$coevo" screen families -o hostile
quietly "$coevo" report hostile
"$COEVO_BUILD/tests/report/draw_made_up" 1000 large

# Debian's own Python has its Selenium.
REPORTS=$scratch /usr/bin/python3 "$root/tests/report/browser_test.py"
