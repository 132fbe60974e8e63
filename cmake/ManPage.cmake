# Writes the manual page <output> from <template>, with @OPTIONS@ replaced by
# the flags that `<program> --help` lists.
function(swathe_write_man_page program VERSION template output)
  execute_process(COMMAND ${program} --help
    OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX REPLACE ".*\nOPTIONS:" "" help "${help}")
  string(REPLACE "\\" "\\e" help "${help}")
  # Drop the headings of categories, then make each flag or value a paragraph.
  string(REGEX REPLACE "\n[^ \n][^\n]*" "" help "${help}")
  string(REGEX REPLACE "\n +([-=][^\n]*[^ \n]) +- +" "\n.TP\n.B \\1\n\\\\&"
    help "${help}")
  string(REGEX REPLACE "\n[ \n]+" "\n" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(STRIP "${help}" OPTIONS)
  configure_file(${template} ${output} @ONLY)
endfunction()
