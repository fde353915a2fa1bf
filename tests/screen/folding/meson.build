suites += ['screen/folding/test_formats', 'screen/folding/test_export']
allocation_suites += ['screen/folding/test_allocation']
