# The libraries of the engine, for the extension and for the tests.

# FLINT 3 has absorbed Arb.
ARB := $(if $(findstring /,$(shell $(CC) -print-file-name=libflint-arb.so)),-lflint-arb)

ENGINE_LIBS = $(ARB) -lflint -lgmp -lm
