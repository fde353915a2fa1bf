# cmake -B build -DCMAKE_PREFIX_PATH=<where libcoevo is installed> && cmake --build build
cmake_minimum_required(VERSION 3.18)
project(screen CXX)

find_package(coevo 0.1 REQUIRED)

add_executable(screen screen.cpp)
target_compile_features(screen PRIVATE cxx_std_20)
target_link_libraries(screen PRIVATE coevo::coevo)
