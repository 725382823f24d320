/* Every recipe in tests/regressions passes; or every one in the files that an argument matches. */
#include "support/check.h"

#include "support/forms.h"
#include "support/recipe.h"

#include <glob.h>
#include <stdio.h>

static const char *pattern = "tests/regressions/*.txt";

static void expect_recipes(const char *files, bool should_pass)
{
    glob_t found;
    assert_int_equal(glob(files, 0, NULL, &found), 0);
    int surprises = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const TsText recipe = read_file(found.gl_pathv[i]);
        const char *fault = recipe_fault(recipe);
        if ((fault == NULL) != should_pass) {
            printf("%s, %s\n", found.gl_pathv[i], fault != NULL ? fault : "it passes now, so move it up");
            surprises++;
        }
        free_text(recipe);
    }
    globfree(&found);
    assert_int_equal(surprises, 0);
}

TEST(every_recipe_passes)
{
    expect_recipes(pattern, true);
}

/* These are the faults that docs/guarantees.md owns up to. */
TEST(the_unresolved_recipes_still_fail)
{
    expect_recipes("tests/regressions/unresolved/*.txt", false);
}

int main(int count, char **arguments)
{
    pattern = count > 1 ? arguments[1] : pattern;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_recipe_passes),
                                       cmocka_unit_test(the_unresolved_recipes_still_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
