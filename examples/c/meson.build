# A project of its own. It uses an installed libcoevo, or else subprojects/coevo.wrap.
project('screen', 'c', default_options: ['buildtype=release'])
executable('screen', 'screen.c', dependencies: dependency('coevo'))
