# Writes DIRECTORY/all.cpp, which includes every source there. The build then need not know their
# names, and the compiler can inline across them.
file(GLOB sources RELATIVE ${DIRECTORY} ${DIRECTORY}/*.cpp)
list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"\n")
file(WRITE ${DIRECTORY}/all.cpp ${sources})
