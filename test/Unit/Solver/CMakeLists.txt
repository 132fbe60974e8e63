add_swathe_unittest(Solver BackendTest.cpp ClassSolverTest.cpp LINK SwatheSolver)
