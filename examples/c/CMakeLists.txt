cmake_minimum_required(VERSION 3.13)
project(diagonal C)

set(DRIVER ../../generated/c CACHE STRING "The folder with ht16d33.h and its driver")
add_executable(diagonal main.c ${DRIVER}/ht16d33_driver.c)
target_include_directories(diagonal PRIVATE ${DRIVER})
