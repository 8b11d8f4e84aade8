cmake_minimum_required(VERSION 3.13)
project(diagonal C)

add_subdirectory(../../generated/c drivers)
add_executable(diagonal main.c)
target_link_libraries(diagonal PRIVATE regsmith::ht16d33)
