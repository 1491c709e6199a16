termcheck_layer(Server
  SOURCES Answers.cpp Channel.cpp Places.cpp Server.cpp
  USES Driver)
