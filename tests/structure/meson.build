suites += ['structure/test_placement', 'structure/test_structure']
