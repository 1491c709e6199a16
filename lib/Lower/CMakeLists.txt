termcheck_layer(Lower
  SOURCES Concrete.cpp Definitions.cpp Frontend.cpp Instances.cpp LowerBlock.cpp LowerBuiltin.cpp
          LowerExpression.cpp LowerFunction.cpp LowerMatch.cpp Postpone.cpp ProgramLowering.cpp
          TypeLowering.cpp Unreadable.cpp
  USES Sema Core)

# The library is built into the program as string literals. A file's namespace is its first name.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} Library/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
set(library "")
foreach(file ${files})
  string(REGEX REPLACE "^Library/([A-Za-z]+).*" "\\1" scope ${file})
  file(READ ${file} text)
  string(APPEND library "{\"${scope}\", R\"library(${text})library\"},\n")
endforeach()
file(CONFIGURE OUTPUT Library.inc CONTENT "@library@" @ONLY)
target_include_directories(termcheckLower PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
