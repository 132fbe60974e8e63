# A project of its own, built against an installed Swathe.
cmake_minimum_required(VERSION 3.24)
project(Fill CXX)

find_package(Swathe 0.1 REQUIRED)

add_executable(fill Fill.cpp)
target_link_libraries(fill PRIVATE Swathe::Driver)
