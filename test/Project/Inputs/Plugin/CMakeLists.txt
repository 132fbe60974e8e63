cmake_minimum_required(VERSION 3.24)
project(Outside CXX)

find_package(Swathe REQUIRED)

add_library(Outside MODULE ../../../../docs/examples/plugin/HoleFits.cpp)
target_link_libraries(Outside PRIVATE Swathe::Plugin)
