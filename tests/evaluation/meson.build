suites += ['evaluation/test_metrics']
allocation_suites += ['evaluation/test_allocation']
