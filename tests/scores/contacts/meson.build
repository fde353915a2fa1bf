allocation_suites += ['scores/contacts/test_network']
