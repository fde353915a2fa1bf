suites += ['matching/coevolution/test_parts']
