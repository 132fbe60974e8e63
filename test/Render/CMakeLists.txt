add_swathe_test_tool(swathe-random-answers RandomAnswers.cpp LINK SwatheRender)
