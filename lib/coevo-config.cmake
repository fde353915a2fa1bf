# Gives find_package(coevo) the target coevo::coevo, from the coevo.pc that is installed beside it.
include(CMakeFindDependencyMacro)
find_dependency(PkgConfig)

if(NOT TARGET coevo::coevo)
  set(_coevo_search_path "$ENV{PKG_CONFIG_PATH}")
  set(ENV{PKG_CONFIG_PATH} "${CMAKE_CURRENT_LIST_DIR}/../../pkgconfig:${_coevo_search_path}")
  pkg_check_modules(_coevo REQUIRED QUIET IMPORTED_TARGET GLOBAL coevo)
  set(ENV{PKG_CONFIG_PATH} "${_coevo_search_path}")
  add_library(coevo::coevo ALIAS PkgConfig::_coevo)
endif()
