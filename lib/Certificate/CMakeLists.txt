termcheck_layer(Certificate SOURCES Keys.cpp Reader.cpp Writer.cpp Recheck.cpp USES Kernel)
