suites += ['scores/artefacts/test_artefacts']
