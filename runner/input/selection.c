#include "runner/input/selection.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "expected/registry.h"
#include "runner/input/list_file.h"
#include "runner/input/suggest.h"
#include "runner/messages.h"
#include "runner/os/files.h"

/* Neighbours share pipelines, so shards are dealt in runs of up to this many cases. */
#define LONGEST_RUN 16
#define RUNS_PER_SHARD 32

enum mark { FILTERED = 1, LISTED = 2, EXCLUDED = 4, IN_PROFILE = 8, IN_AREA = 16 };

struct candidate {
    const char *name;
    size_t index;
};

struct chooser {
    const struct test_case *cases;
    size_t count;
    struct candidate *sorted; /* without regard to case, so that long case lists stay fast */
    uint8_t *marks;
    size_t listed_lines;
};

bool name_matches(const char *glob, const char *name)
{
    const char *after_star = NULL, *retry = NULL;
    for (;;) {
        if (*glob == '*') {
            after_star = ++glob;
            retry = name;
        } else if (!*glob && (!*name || *name == '.')) {
            return true;
        } else if (*name && (*glob == '?' ||
                             tolower((unsigned char)*glob) == tolower((unsigned char)*name))) {
            glob++;
            name++;
        } else if (after_star && *retry) {
            glob = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
}

static int compare_candidates(const void *a, const void *b)
{
    return strcasecmp(((const struct candidate *)a)->name, ((const struct candidate *)b)->name);
}

static bool mark_matches(struct chooser *chooser, const char *glob, enum mark mark)
{
    size_t fixed = strcspn(glob, "*?"), low = 0, high = chooser->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (strncasecmp(chooser->sorted[middle].name, glob, fixed) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool found = false;
    for (; low < chooser->count && !strncasecmp(chooser->sorted[low].name, glob, fixed); low++)
        if (name_matches(glob, chooser->sorted[low].name)) {
            chooser->marks[chooser->sorted[low].index] |= mark;
            found = true;
        }
    return found;
}

/* Compares the glob with as many dotted parts of each name as it has itself. */
static void explain_no_match(const struct chooser *chooser, const char *glob, struct text *message)
{
    char typed[256];
    size_t length = 0, dots = 0;
    for (const char *c = glob; *c && length + 1 < sizeof typed; c++)
        if (*c != '*') {
            typed[length++] = *c;
            dots += *c == '.';
        }
    typed[length] = '\0';
    struct suggestions suggestions = {.typed = typed};
    for (size_t i = 0; i < chooser->count; i++) {
        const char *name = chooser->cases[i].name;
        size_t end = strcspn(name, ".");
        for (size_t part = 0; part < dots && name[end]; part++)
            end += 1 + strcspn(name + end + 1, ".");
        if (i == 0 || strncmp(name, chooser->cases[i - 1].name, end + 1) != 0)
            suggestions_offer(&suggestions, name, end);
    }
    text_append(message, "no case matches '%s'%s", glob, suggestions_sentence(&suggestions));
    text_free(&suggestions.sentence);
    if (feature_find(glob))
        text_append(message,
                    "\nThat feature has no behaviour cases; features.%s checks how it is reported.",
                    glob);
    else if (path_exists(glob))
        text_append(message, "\nThat is a file's name. If the shell expanded a *, put the glob in "
                             "quotes; to read names from the file, use --caselist.");
}

static void mark_or_refuse(struct chooser *chooser, const char *glob, enum mark mark)
{
    struct text message = {0};
    if (mark_matches(chooser, glob, mark))
        return;
    explain_no_match(chooser, glob, &message);
    refuse("%s", text_string(&message));
}

static bool mark_listed(struct list_line *line, void *context)
{
    struct chooser *chooser = context;
    const char *glob;
    size_t count;
    chooser->listed_lines++;
    if (!list_fields(line, &glob, 1, &count))
        return false;
    if (!is_case_name(glob, true))
        return list_error(line, "'%s' is not a case name or a glob", glob);
    if (mark_matches(chooser, glob, LISTED))
        return true;
    list_error(line, "%s", "");
    explain_no_match(chooser, glob, line->error);
    return false;
}

static void mark_area(struct chooser *chooser, const char *area)
{
    struct suggestions suggestions = {.typed = area};
    bool found = false, inside = false;
    for (size_t i = 0; i < chooser->count; i++) {
        if (i == 0 || chooser->cases[i].family != chooser->cases[i - 1].family) {
            const char *name = case_area(&chooser->cases[i]);
            inside = !strcasecmp(name, area);
            suggestions_offer(&suggestions, name, strlen(name));
        }
        chooser->marks[i] |= inside ? IN_AREA : 0;
        found |= inside;
    }
    if (!found)
        refuse("there is no area named '%s'%s", area, suggestions_sentence(&suggestions));
}

static void mark_all(struct chooser *chooser, const struct options *options)
{
    struct text text = {0};
    for (size_t i = 0; i < options->filters.count; i++)
        mark_or_refuse(chooser, options->filters.items[i], FILTERED);
    for (size_t i = 0; i < options->caselists.count; i++)
        if (!list_file_read(options->caselists.items[i], mark_listed, chooser, &text))
            refuse("%s", text_string(&text));
    if (options->caselists.count && !chooser->listed_lines)
        refuse("nothing is selected: %s names no case", options->caselists.items[0]);
    for (size_t i = 0; i < options->areas.count; i++)
        mark_area(chooser, options->areas.items[i]);
    for (size_t i = 0; i < options->excludes.count; i++)
        if (!mark_matches(chooser, options->excludes.items[i], EXCLUDED))
            warn("--exclude '%s' matches no case", options->excludes.items[i]);
    for (size_t i = 0; i < options->profiles.count; i++) {
        text_append(&text, "profiles.%s", options->profiles.items[i]);
        mark_or_refuse(chooser, text.data, IN_PROFILE);
        text_free(&text);
    }
}

void digest_add(struct digest *digest, const char *name)
{
    do
        digest->hash = (digest->hash ^ (uint8_t)*name) * 0x100000001b3;
    while (*name++);
}

const char *digest_text(struct digest *digest)
{
    snprintf(digest->text, sizeof digest->text, "%016" PRIx64, digest->hash);
    return digest->text;
}

/* Dealing short runs in turn gives every shard its share of each feature, slow or fast. */
static void keep_shard(struct selection *selection, struct shard shard)
{
    size_t run = selection->total / ((size_t)shard.count * RUNS_PER_SHARD);
    run = run < 1 ? 1 : run > LONGEST_RUN ? LONGEST_RUN : run;
    for (size_t i = 0; i < selection->total; i++) {
        /* Each round starts one shard further on, so that no axis of cases falls into step. */
        size_t turn = i / run, round = turn / shard.count;
        if ((turn + round) % shard.count == shard.index - 1)
            selection->cases[selection->count++] = selection->cases[i];
    }
}

void selection_make(struct selection *selection, const struct options *options,
                    const struct test_case *cases, size_t case_count)
{
    struct chooser chooser = {cases, case_count,
                              must_allocate(case_count * sizeof(struct candidate)),
                              must_allocate(case_count)};
    for (size_t i = 0; i < case_count; i++)
        chooser.sorted[i] = (struct candidate){cases[i].name, i};
    qsort(chooser.sorted, case_count, sizeof *chooser.sorted, compare_candidates);
    mark_all(&chooser, options);

    unsigned wanted = (options->filters.count ? FILTERED : 0) |
                      (options->caselists.count ? LISTED : 0) |
                      (options->areas.count ? IN_AREA : 0);
    *selection = (struct selection){.cases = must_allocate(case_count * sizeof(void *))};
    for (size_t i = 0; i < case_count; i++)
        if (chooser.marks[i] & IN_PROFILE || (chooser.marks[i] & (wanted | EXCLUDED)) == wanted)
            selection->cases[selection->total++] = &cases[i];
    free(chooser.sorted);
    free(chooser.marks);
    if (!selection->total)
        refuse("nothing is selected: no case is in every one of --filter, --caselist and --area "
               "that is given, and outside --exclude");
    selection->digest = DIGEST_START;
    for (size_t i = 0; i < selection->total; i++)
        digest_add(&selection->digest, selection->cases[i]->name);
    digest_text(&selection->digest);
    keep_shard(selection, options->shard);
}

void selection_free(struct selection *selection)
{
    free(selection->cases);
}
