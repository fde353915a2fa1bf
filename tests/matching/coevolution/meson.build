suites += ['matching/coevolution/test_coevolution', 'matching/coevolution/test_parts']
