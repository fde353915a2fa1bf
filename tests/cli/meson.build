bash = find_program('bash')
scripts = run_command(bash, '-c', 'cd "$0" && echo test_*.sh', meson.current_source_dir(),
  check: true).stdout().split()
foreach script : scripts
  test('cli/' + script.split('.')[0], bash,
    args: files(script),
    env: {'COEVO': coevo_program.full_path()},
    depends: coevo_program,
    timeout: 900,
  )
endforeach
