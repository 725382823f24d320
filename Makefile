EXTENSION = tisets

MODULE_big = tisets
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*/*.c)))
include $(dir $(firstword $(MAKEFILE_LIST)))src/libraries.mk

# Calls within the library must not find the server's symbols of the same name. The linker of macOS sees to that itself.
OWN_SYMBOLS = -Wl,-Bsymbolic
SHLIB_LINK = $(if $(filter darwin,$(PORTNAME)),,$(OWN_SYMBOLS)) $(ENGINE_LIBS)

# As in PostgreSQL's own extensions, a fresh install runs the first release's script and then the fewest upgrades.
DATA_built = $(patsubst %,build/tisets--%.sql,1.0 1.0--1.1 1.1--1.2 1.0--1.2)
DATA = $(wildcard sql/bridge/*)

# The client programs are launchers beside psql, and share one folder of modules.
SCRIPTS_built = build/drawing2pgsql build/pgsql2drawing
CLIENT_PYTHON ?= /usr/bin/python3
RELATIVE_PATH = perl -MCwd=realpath -MFile::Spec -e 'print File::Spec->abs2rel(map { realpath($$_) // $$_ } @ARGV)'

# Results must not depend on the processor, so no contraction and no bitcode for the JIT to contract.
# PostgreSQL and other extensions use the prefix ts_ too, so only SQL entry points are exported.
PG_CPPFLAGS = -Isrc -isystem $(includedir_server)
PG_CFLAGS = -std=gnu11 -ffp-contract=off -fno-math-errno -fvisibility=hidden -MMD -MP \
	-Wextra -Werror=switch -Wno-declaration-after-statement $(WERROR)
override with_llvm = no

# The helpers come first. The tests against PostGIS run where it is installed, and those of soft errors
# where the server has them.
TESTS = helpers $(filter-out helpers,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))
CANNOT_RUN = $(if $(wildcard $(datadir)/extension/postgis.control),,postgis) \
	$(if $(filter 14 15,$(MAJORVERSION)),soft_input) $(if $(filter 14 15 16,$(MAJORVERSION)),soft_copy)
REGRESS = $(filter-out $(CANNOT_RUN),$(TESTS))
REGRESS_OPTS = --load-extension=tisets --encoding=UTF8 --no-locale

EXTRA_CLEAN = build $(OBJS:.o=.d)

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

ifeq ($(PORTNAME),linux)
$(shlib): SHLIB_LINK += -Wl,--version-script=$(srcdir)/src/pg/exports.map
endif

build/tisets--1.0.sql: $(sort $(wildcard sql/install/*.sql))
build/tisets--1.0--1.1.sql: $(sort $(wildcard sql/upgrade-1.1/*.sql))
build/tisets--1.1--1.2.sql: $(sort $(wildcard sql/upgrade-1.2/*.sql))
$(filter-out %--1.0--1.2.sql,$(DATA_built)):
	@mkdir -p $(@D)
	cat $^ > $@

# The direct way from 1.0 never makes 1.1's operator box <> box, which would clash with a user's own.
build/tisets--1.0--1.2.sql: build/tisets--1.0--1.1.sql build/tisets--1.1--1.2.sql
	sed '/^CREATE OPERATOR <> (LEFTARG = box,/,/^COMMENT ON OPERATOR/d' $< | cat - $(word 2,$^) > $@

$(SCRIPTS_built): src/drawings/launcher.in FORCE
	@mkdir -p $(@D)
	sed -e 's|@PYTHON@|$(CLIENT_PYTHON)|; s|@PROGRAM@|$(@F)|g' \
	    -e "s|@LIBRARY@|$$($(RELATIVE_PATH) '$(pkglibdir)' '$(bindir)')|" $< > $@

install: install-drawings
install-drawings:
	$(MKDIR_P) '$(DESTDIR)$(pkglibdir)/tisets_drawings'
	$(INSTALL_DATA) $(wildcard src/drawings/*.py src/drawings/*.sql) '$(DESTDIR)$(pkglibdir)/tisets_drawings'

uninstall: uninstall-drawings
uninstall-drawings:
	rm -rf '$(DESTDIR)$(pkglibdir)/tisets_drawings'
	rm -f $(patsubst build/%,'$(DESTDIR)$(bindir)/%',$(SCRIPTS_built))

.PHONY: FORCE install-drawings uninstall-drawings deb
deb: all
	PG_CONFIG=$(PG_CONFIG) scripts/package

-include $(OBJS:.o=.d)

# On x86, gcc clears a large struct by an instruction that is slow to start, and small shapes pay for that.
QUICK_CLEARING := $(shell $(CC) -mstringop-strategy=libcall -E -x c /dev/null >/dev/null 2>&1 && echo libcall)
override CFLAGS += $(QUICK_CLEARING:%=-mstringop-strategy=%)

# The server's own flags are for its own code; the engine keeps to the rules of C, and is faster for it.
$(filter-out src/pg/%,$(OBJS)): override CFLAGS += -fstrict-aliasing -fno-wrapv
