# Builds the engine without PostgreSQL. Run from the top folder:
#   make -f tests/engine.mk check                   the C tests, under ASan and UBSan
#   make -f tests/engine.mk VARIANT=fast library    build/fast/libtisets.a, optimized
#   make -f tests/engine.mk VARIANT=fuzz fuzzer     build/fuzz/fuzzer, for scripts/fuzz

VARIANT ?= asan
OUT := build/$(VARIANT)

FLAGS_asan := -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
FLAGS_fast := -O2
# Clang counts NULL + 0 as an overflow, and that is the end of every empty TS_ARRAY.
FLAGS_fuzz := $(FLAGS_asan) -O2 -fsanitize=fuzzer-no-link -fno-sanitize=pointer-overflow -DTS_SEPARATE_ALLOCATIONS
FLAGS_coverage := -O0 --coverage
CFLAGS := -std=c11 -g -Wall -Wextra -Werror -Wmissing-prototypes -Wvla -ffp-contract=off -fno-math-errno \
	-Isrc -Itests -MMD -MP $(FLAGS_$(VARIANT))
include src/libraries.mk

ENGINE := $(patsubst %.c,$(OUT)/%.o,$(filter-out src/pg/%,$(wildcard src/*/*.c)))
SUPPORT := $(patsubst %.c,$(OUT)/%.o,$(wildcard tests/support/*.c))
TESTS := $(patsubst %.c,$(OUT)/%,$(wildcard tests/unit/test_*.c tests/property/test_*.c tests/fuzz/test_*.c))

.PHONY: $(TESTS:=.run) check library fuzzer
.PRECIOUS: $(OUT)/%.o

check: $(TESTS:=.run)

$(TESTS:=.run): %.run: %
	@echo $<
	@$<

library: $(OUT)/libtisets.a

$(OUT)/libtisets.a: $(ENGINE)
$(OUT)/libsupport.a: $(SUPPORT)
$(OUT)/%.a:
	@rm -f $@
	@$(AR) rcs $@ $^

$(OUT)/%.o: %.c
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -c $< -o $@

$(OUT)/tests/fuzz/test_replay: $(OUT)/tests/fuzz/target.o

$(OUT)/tests/%: $(OUT)/tests/%.o $(OUT)/libsupport.a $(OUT)/libtisets.a
	@$(CC) $(CFLAGS) $(filter %.o,$^) $(filter %.a,$^) -lcmocka $(ENGINE_LIBS) -o $@

fuzzer: $(OUT)/fuzzer

$(OUT)/fuzzer: $(OUT)/tests/fuzz/fuzzer.o $(OUT)/tests/fuzz/target.o $(OUT)/libsupport.a $(OUT)/libtisets.a
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(ENGINE_LIBS) -o $@

# Tracing comparisons helps a fuzzer through the readers, and only slows the geometry.
ifeq ($(VARIANT),fuzz)
CC := clang
$(filter-out $(foreach folder,text formula store format,$(OUT)/src/$(folder)/%),$(ENGINE)) $(SUPPORT): CFLAGS += -fno-sanitize-coverage=trace-cmp
endif

-include $(wildcard $(OUT)/*/*/*.d)
