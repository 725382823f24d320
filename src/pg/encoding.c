#include "pg/encoding.h"

#include "catalog/namespace.h"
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

bool converts_to_utf8(const char *bytes, size_t length)
{
    if (!needs_conversion(bytes, length))
        return true;
    const int encoding = GetDatabaseEncoding();
    if (encoding == PG_SQL_ASCII)
        return pg_verify_mbstr(PG_UTF8, bytes, (int)length, true);
    const Oid conversion = FindDefaultConversionProc(encoding, PG_UTF8);
    if (!OidIsValid(conversion))
        return false;
    /* Each step takes what fits the buffer, and stops before a character that it cannot convert. */
    unsigned char buffer[4096];
    for (size_t done = 0; done < length;) {
        const int taken =
            pg_do_encoding_conversion_buf(conversion, encoding, PG_UTF8, (unsigned char *)bytes + done,
                                          (int)(length - done), buffer, sizeof buffer, true);
        if (taken == 0)
            return false;
        done += (size_t)taken;
    }
    return true;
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
