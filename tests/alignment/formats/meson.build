suites += ['alignment/formats/test_readers']
