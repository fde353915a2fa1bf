#!/usr/bin/env bash
# The library keeps its shape (tools/layers.py), and the check finds each fault that it should.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need python3
make_scratch
toy=$scratch/toy

# A library of two stages that breaks no rule.
make_toy() {
    rm -rf "$toy"
    mkdir -p "$toy"/{lib,tests}/{early,late}
    echo "stages = ['early', 'late']" >"$toy/lib/meson.build"
    touch "$toy"/lib/early/{a,b}.h "$toy"/lib/late/c.h "$toy"/tests/{early,late}/test_x.c
    printf '%s\n' '#include "early/b.h"' '/* coevo_late() comes later. */' >"$toy/lib/early/a.c"
    printf '%s\n' '#include "early/a.h"' 'int coevo_late(void)' '{' '}' >"$toy/lib/late/c.c"
}

# finds FAULT FILE [LINE]: with LINE added to the toy's FILE, or without FILE, the check names FAULT.
finds() {
    make_toy
    mkdir -p "$(dirname "$toy/$2")"
    if (($# == 3)); then echo "$3" >>"$toy/$2"; else rm "$toy/$2"; fi
    if tools/layers.py "$toy" >"$scratch/said" || ! grep -qF "$1" "$scratch/said"; then
        fail "the check missed \"$1\", and said: $(cat "$scratch/said")"
    fi
}

make_toy
quietly tools/layers.py "$toy"
finds 'a.c:3: includes late/c.h, of a later stage' lib/early/a.c '#include "late/c.h"'
finds 'a.c:3: includes late/c.h, of a later stage' lib/early/a.c '#include "../late/c.h"'
finds 'a.c:3: calls coevo_late, of the later stage late' lib/early/a.c 'int x = coevo_late();'
finds 'a circle of includes: early/a -> early/b -> early/a' lib/early/b.c '#include "a.h"'
finds 'lib/stray: not among the stages' lib/stray/d.c ''
finds 'tests/late: no suite' tests/late/test_x.c
finds 'there is no lib/late/part' tests/late/part/test_x.c ''

tools/layers.py
