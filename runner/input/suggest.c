#include "runner/input/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define LONGEST_NAME 255

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edit distance without regard to case, in quarters. An ending that was left off counts as a
 * single quarter, so that "robust" finds "robustBufferAccess". */
static size_t distance(const char *typed, const char *name, size_t length)
{
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; typed[i] && i < LONGEST_NAME; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replace = diagonal + (tolower((unsigned char)typed[i]) !=
                                         tolower((unsigned char)name[j - 1]));
            diagonal = row[j];
            row[j] = smaller(replace, smaller(row[j], row[j - 1]) + 1);
        }
    }
    size_t best = 4 * row[length];
    for (size_t j = 0; j < length; j++)
        best = smaller(best, 4 * row[j] + 1);
    return best;
}

void suggestions_offer(struct suggestions *suggestions, const char *name, size_t length)
{
    length = smaller(length, LONGEST_NAME);
    for (size_t i = 0; i < suggestions->count; i++)
        if (!strncmp(suggestions->nearest[i].name, name, length) &&
            !suggestions->nearest[i].name[length])
            return;
    size_t score = distance(suggestions->typed, name, length);
    if (score / 4 > (strlen(suggestions->typed) + 1) / 3)
        return;
    size_t place = suggestions->count;
    for (; place > 0 && suggestions->nearest[place - 1].distance > score; place--)
        if (place < MAX_SUGGESTIONS)
            suggestions->nearest[place] = suggestions->nearest[place - 1];
    if (place == MAX_SUGGESTIONS)
        return;
    snprintf(suggestions->nearest[place].name, LONGEST_NAME + 1, "%.*s", (int)length, name);
    suggestions->nearest[place].distance = score;
    suggestions->count = smaller(suggestions->count + 1, MAX_SUGGESTIONS);
}

const char *suggestions_sentence(struct suggestions *suggestions)
{
    size_t count = suggestions->count;
    while (count > 1 &&
           suggestions->nearest[count - 1].distance > suggestions->nearest[0].distance + 3)
        count--;
    text_free(&suggestions->sentence);
    for (size_t i = 0; i < count; i++) {
        const char *before = i == 0 ? "; did you mean " : i + 1 == count ? " or " : ", ";
        text_append(&suggestions->sentence, "%s%s%s", before, suggestions->nearest[i].name,
                    i + 1 == count ? "?" : "");
    }
    return text_string(&suggestions->sentence);
}
