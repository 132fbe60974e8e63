# With fuzzer-no-link among SWATHE_SANITIZERS these are libFuzzer programs.
# Otherwise they only run the files that they are given.
function(add_swathe_fuzzer name source)
  add_swathe_test_tool(${name} ${source} ${ARGN})
  if(SWATHE_SANITIZERS MATCHES "fuzzer-no-link")
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${name} PRIVATE Replay.cpp)
  endif()
endfunction()

add_swathe_fuzzer(swathe-haskell-fuzzer HaskellFuzzer.cpp LINK SwatheRender)
add_swathe_fuzzer(swathe-example-fuzzer ExampleFuzzer.cpp LINK SwatheSyntax)
add_swathe_fuzzer(swathe-query-fuzzer QueryFuzzer.cpp LINK SwatheSolver)
add_swathe_fuzzer(swathe-document-fuzzer DocumentFuzzer.cpp LINK SwatheDriver)
