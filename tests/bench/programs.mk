# Builds the benchmark programs. Run from the top folder: make -f tests/bench/programs.mk build/bench/NAME

VARIANT := fast
include tests/engine.mk

build/bench/cgal_%: tests/bench/cgal_%.cpp tests/bench/meter.h
	@mkdir -p $(@D)
	@$(CXX) -std=c++17 -O2 -DNDEBUG -Itests $< -lmpfr -lgmp -o $@

build/bench/twins: ENGINE_LIBS += -llapack
build/bench/twins: $(OUT)/tests/bench/fitting.o $(OUT)/tests/bench/accuracy.o
build/bench/%: $(OUT)/tests/bench/%.o $(OUT)/tests/bench/host.o $(OUT)/libtisets.a
	@mkdir -p $(@D)
	@$(CC) $(filter %.o,$^) $(OUT)/libtisets.a $(ENGINE_LIBS) -o $@
