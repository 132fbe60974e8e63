# Writes Modules.inc in the working directory: one MODULE(name, text) for each
# Haskell file below this script, sorted by name.
file(GLOB_RECURSE names RELATIVE ${CMAKE_CURRENT_LIST_DIR}
  ${CMAKE_CURRENT_LIST_DIR}/*.hs)
list(TRANSFORM names REPLACE "\\.hs$" "")
list(TRANSFORM names REPLACE "/" ".")
list(SORT names)

set(output "")
foreach(name ${names})
  string(REPLACE "." "/" path ${name})
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${path}.hs text)
  string(APPEND output "MODULE(\"${name}\", R\"haskell(${text})haskell\")\n")
endforeach()
file(WRITE Modules.inc "${output}#undef MODULE\n")
