# Run at each build: writes the commit of the checkout SOURCE into the C++ file
# OUTPUT, which is left alone if that has not changed.
set(commit unknown)
if(EXISTS ${SOURCE}/.git)
  set(git git --no-optional-locks -C ${SOURCE})
  execute_process(COMMAND ${git} rev-parse --short=12 HEAD ERROR_QUIET
    RESULT_VARIABLE failed OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE)
  execute_process(COMMAND ${git} status --porcelain --untracked-files=no
    ERROR_QUIET OUTPUT_VARIABLE changes)
  if(failed EQUAL 0 AND changes)
    set(commit ${head}-modified)
  elseif(failed EQUAL 0)
    set(commit ${head})
  endif()
endif()
file(CONFIGURE OUTPUT ${OUTPUT} CONTENT
  "extern const char SwatheCommit[] = \"${commit}\";\n")
