add_swathe_plugin(ExamplePlugin
  Apart.cpp
  HoleFits.cpp
  NoGivens.cpp
  Factors.cpp)
