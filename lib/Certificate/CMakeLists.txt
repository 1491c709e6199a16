termcheck_layer(Certificate SOURCES Keys.cpp Reader.cpp TermTable.cpp Writer.cpp Recheck.cpp USES Kernel)
