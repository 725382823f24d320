/* Every recipe in tests/regressions passes; or with arguments, every one in the files that they name. */
#include "support/check.h"

#include "support/forms.h"
#include "support/recipe.h"

#include <glob.h>
#include <stdio.h>

static glob_t files;

TEST(every_recipe_passes)
{
    int failures = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const TsText recipe = read_file(files.gl_pathv[i]);
        const char *fault = recipe_fault(recipe);
        if (fault != NULL)
            printf("%s, %s\n", files.gl_pathv[i], fault);
        failures += fault != NULL;
        free_text(recipe);
    }
    assert_true(files.gl_pathc > 0);
    assert_int_equal(failures, 0);
}

int main(int count, char **arguments)
{
    if (count > 1)
        files = (glob_t){.gl_pathc = (size_t)count - 1, .gl_pathv = arguments + 1};
    else if (glob("tests/regressions/*.txt", 0, NULL, &files) != 0)
        return 1;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_recipe_passes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
