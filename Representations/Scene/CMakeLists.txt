# The part of drawing that needs neither VTK nor OpenGL, so that unit tests can reach it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(TetrascopeScene STATIC ${sources})
target_link_libraries(TetrascopeScene PUBLIC TetrascopeCore)
