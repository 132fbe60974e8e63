add_swathe_unittest(Render PlacementTest.cpp RenderTest.cpp LINK SwatheRender)
