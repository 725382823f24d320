#include "pg/encoding.h"

#include "mb/pg_wchar.h"

static bool needs_conversion(const char *bytes, size_t length)
{
    if (GetDatabaseEncoding() == PG_UTF8)
        return false;
    for (size_t i = 0; i < length; i++)
        if (IS_HIGHBIT_SET(bytes[i]))
            return true;
    return false;
}

TsText utf8_of(const char *bytes, size_t length)
{
    const char *converted =
        needs_conversion(bytes, length) ? pg_server_to_any(bytes, (int)length, PG_UTF8) : bytes;
    return (TsText){converted, converted == bytes ? length : strlen(converted)};
}

const char *server_text_of(const char *utf8)
{
    const size_t length = strlen(utf8);
    return needs_conversion(utf8, length) ? pg_any_to_server(utf8, (int)length, PG_UTF8) : utf8;
}
