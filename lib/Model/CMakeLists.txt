add_swathe_library(Model
  Calls.cpp
  DefaultModel.cpp
  Draft.cpp
  Familiarity.cpp
  FitAnswers.cpp
  FitChoices.cpp
  Follow.cpp
  Guess.cpp
  Learned.cpp
  Menu.cpp
  Outline.cpp
  OutlineNames.cpp
  Place.cpp
  Predictor.cpp
  Prior.cpp
  Recall.cpp
  Rote.cpp
  Setting.cpp
  Shapes.cpp
  Tally.cpp
  Trainer.cpp
  LINK SwatheSearch SwatheSyntax)

# A compiler cache does not see what the assembler includes, so the command
# changes with the file.
set(model ${CMAKE_CURRENT_SOURCE_DIR}/default.model)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${model})
file(SHA1 ${model} digest)
set_source_files_properties(DefaultModel.cpp PROPERTIES
  COMPILE_DEFINITIONS "SWATHE_DEFAULT_MODEL=\"${model}\";SWATHE_DIGEST=\"${digest}\""
  SKIP_PRECOMPILE_HEADERS ON)
