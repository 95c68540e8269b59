# cmake -S c_examples/cmake -B build -DCMAKE_PREFIX_PATH=<the prefix> && cmake --build build && build/roots
cmake_minimum_required(VERSION 3.13)
project(roots CXX)

find_package(rootiso 0.1 REQUIRED)

add_executable(roots roots.cpp)
target_compile_features(roots PRIVATE cxx_std_17)
target_link_libraries(roots PRIVATE rootiso::rootiso)
