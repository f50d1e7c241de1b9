# This folder builds on its own: cmake -S Examples/Solver -B FOLDER -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.20)
project(Heat LANGUAGES CXX)

if(NOT TARGET Tetrascope::Tetrascope)
  find_package(Tetrascope 0.2 REQUIRED)
endif()

add_executable(heat Heat.cpp)
target_link_libraries(heat PRIVATE Tetrascope::Tetrascope $<TARGET_NAME_IF_EXISTS:TetrascopeOptions>)
