/* contact.h: the points at which two pieces may meet. */
#ifndef TS_CROSSING_CONTACT_H
#define TS_CROSSING_CONTACT_H

#include "base/sort.h"
#include "curve/piece.h"

typedef TS_ARRAY(TsKeyed) TsContacts;

/*
 * Appends, as keys, a point of every stretch in which the pieces come within `tolerance`. At least one
 * piece is curved. Further points may come too, and one contact may come more than once.
 */
void ts_find_contacts(TsContext *ctx, const TsPiece *a, const TsPiece *b, TsTolerance tolerance,
                      TsContacts *contacts);

#endif
