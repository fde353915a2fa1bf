# Totals meson's JSON test log, which has one line for each test program.
# A libcheck suite counts each of its tests; any other program counts as one.
{
    checks = 1
    bad = 0
    if (match($0, /Checks: [0-9]+, Failures: [0-9]+, Errors: [0-9]+/)) {
        split(substr($0, RSTART, RLENGTH), figures, /[^0-9]+/)
        checks = figures[2]
        bad = figures[3] + figures[4]
    }
    said = 0
    for (rest = $0; match(rest, /SKIPPED: [^\\"]*/); rest = substr(rest, RSTART + RLENGTH)) {
        print "skipped: " substr(rest, RSTART + 9, RLENGTH - 9)
        said++
    }
    if ($0 ~ /"result": "SKIP"/) {
        checks = 0
        if (!said++) {
            split($0, fields, /"/)
            print "skipped: " fields[4]
        }
    } else if ($0 !~ /"result": "OK"/ && !bad) {
        bad = 1
    }
    passed += checks > bad ? checks - bad : 0
    failed += bad
    skipped += said
}
END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped }
