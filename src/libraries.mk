# The libraries of the engine, for the extension and for the tests.

# FLINT 3 has absorbed Arb.
ARB := $(if $(findstring /,$(shell $(CC) -print-file-name=libflint-arb.so)),-lflint-arb)

# The system's -llapack may be OpenBLAS, which starts threads as it loads and rounds differently on each
# processor. So the reference routines are linked in, and hidden, where Debian's archives of them exist.
REFERENCE := /usr/lib/$(shell $(CC) -print-multiarch 2>/dev/null)
ARCHIVES := $(wildcard $(REFERENCE)/liblapack_pic.a $(REFERENCE)/blas/libblas.a)
LAPACK ?= $(if $(word 2,$(ARCHIVES)),$(ARCHIVES) -l:libgfortran.so.5,-llapack)

ENGINE_LIBS = $(LAPACK) $(ARB) -lflint -lgmp -lm
