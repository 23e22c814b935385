/* Joins the shards of each device into one run, and sets the devices side by side. */
#include <stdlib.h>
#include <string.h>

#include "runner/commands/commands.h"
#include "runner/input/results_file.h"
#include "runner/input/selection.h"
#include "runner/os/files.h"
#include "runner/report/images.h"
#include "runner/report/output.h"
#include "runner/report/terminal.h"

#define MAX_NAMED_SHARDS 20

/* A run of an input folder. */
struct part {
    struct run *run;
    const char *directory;
    size_t group; /* LEFT_OUT, or the merged run that it belongs to */
};
#define LEFT_OUT SIZE_MAX

struct group {
    const struct part *first;
    bool *has_shard;
    struct text flaws;
};

struct merge {
    struct record *inputs;
    struct part *parts;
    struct group *groups;
    size_t part_count, group_count;
    struct text unreadable;
    struct record merged;
};

static const char *separator(const struct text *flaws)
{
    return flaws->length ? "; " : "";
}

static void read_inputs(struct merge *merge, const struct options *options)
{
    merge->inputs = must_allocate(options->arguments.count * sizeof *merge->inputs);
    for (size_t i = 0; i < options->arguments.count; i++) {
        struct record *input = &merge->inputs[i];
        struct text error = {0};
        if (!results_file_read(options->arguments.items[i], input, &error))
            text_append(&merge->unreadable, "%s%s", separator(&merge->unreadable), error.data);
        else if (paths_are_same(input->directory, options->output))
            refuse("--output %s is also an input; choose another folder", options->output);
        text_free(&error);
        merge->parts =
            must_reallocate(merge->parts, (merge->part_count + input->count) * sizeof(struct part));
        for (size_t r = 0; r < input->count; r++)
            merge->parts[merge->part_count++] = (struct part){&input->runs[r], input->directory};
    }
    if (!merge->part_count)
        refuse("%s", text_string(&merge->unreadable));
}

static const char *mismatch(const struct run *first, const struct run *other)
{
    if (runs_differ_in(first, other, "selection"))
        return "another selection of cases";
    if (run_number(first, "shard.count") != run_number(other, "shard.count"))
        return "another number of shards";
    if (runs_differ_in(first, other, "vkfeat"))
        return "another version of vkfeat";
    if (runs_differ_in(first, other, "validate"))
        return "another setting of --validate";
    return runs_differ_in(first, other, "supported") ? "another set of device features" : NULL;
}

/* A second copy of a shard starts a group of its own, as it does for two equal GPUs. */
static void place_part(struct merge *merge, struct part *part)
{
    json_int_t shard = run_number(part->run, "shard.index");
    for (part->group = 0; part->group < merge->group_count; part->group++) {
        struct group *group = &merge->groups[part->group];
        if (!runs_share_device(group->first->run, part->run))
            continue;
        const char *difference = mismatch(group->first->run, part->run);
        if (difference) {
            text_append(&group->flaws, "%s%s was left out: it has %s than %s",
                        separator(&group->flaws), part->directory, difference,
                        group->first->directory);
            part->group = LEFT_OUT;
            return;
        }
        if (!group->has_shard[shard])
            break;
        if (json_equal(part->run->header, group->first->run->header))
            refuse("%s and %s hold the same run", group->first->directory, part->directory);
    }
    if (part->group == merge->group_count)
        merge->groups[merge->group_count++] =
            (struct group){part, must_allocate((size_t)run_number(part->run, "shard.count") + 1)};
    merge->groups[part->group].has_shard[shard] = true;
}

static void note_missing_shards(struct group *group)
{
    long long count = run_number(group->first->run, "shard.count"), missing = 0;
    for (long long shard = 1; shard <= count; shard++)
        if (!group->has_shard[shard] && ++missing <= MAX_NAMED_SHARDS)
            text_append(&group->flaws, "%sshard %lld/%lld is missing", separator(&group->flaws),
                        shard, count);
    if (missing > MAX_NAMED_SHARDS)
        text_append(&group->flaws, ", as are %lld more", missing - MAX_NAMED_SHARDS);
}

static void add_missing_names(json_t *header, const json_t *from, const char *key)
{
    json_t *names = json_object_get(header, key), *name;
    size_t index;
    json_array_foreach (json_object_get(from, key), index, name) {
        bool known = false;
        for (size_t i = 0; i < json_array_size(names); i++)
            known |= json_equal(name, json_array_get(names, i));
        if (!known)
            json_array_append(names, name);
    }
}

/* Devices name their images alike, so each gets a prefix when there are several. */
static void copy_images(const struct merge *merge, const struct part *part, struct result *result)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < result->image_count; i++) {
        struct text name = {0};
        if (merge->group_count > 1)
            text_append(&name, "%zu.", part->group + 1);
        text_append(&name, "%s", result->images[i]);
        bool copied =
            image_copy(part->directory, result->images[i], merge->merged.directory, name.data);
        free(result->images[i]);
        if (copied)
            result->images[kept++] = name.data;
        else
            text_free(&name);
    }
    result->image_count = kept;
}

static void absorb(struct merge *merge, struct part *part)
{
    struct run *from = part->run, *into = &merge->merged.runs[part->group];
    struct text *flaws = &merge->groups[part->group].flaws;
    const char *stopped = run_text(from, "stopped");
    if (!run_is_complete(from))
        text_append(flaws, "%s%s was cut short%s%s", separator(flaws), part->directory,
                    *stopped ? ": " : "", stopped);
    add_missing_names(into->header, from->header, "required");
    add_missing_names(into->header, from->header, "profiles");
    for (size_t i = 0; i < from->count; i++) {
        copy_images(merge, part, &from->results[i]);
        run_add(into, from->results[i]);
    }
    from->count = 0;
}

static bool holds_its_selection(const struct run *run)
{
    struct digest digest = DIGEST_START;
    for (size_t i = 0; i < run->count; i++)
        digest_add(&digest, run->results[i].name);
    return !strcmp(digest_text(&digest), run_text(run, "selection.digest"));
}

static void finish_run(struct merge *merge, size_t index)
{
    struct run *run = &merge->merged.runs[index];
    struct text *flaws = &merge->groups[index].flaws, label = {0};
    run_sort(run);
    if (run_find_duplicate(run))
        refuse("two shards hold a result for %s", run_find_duplicate(run));
    note_missing_shards(&merge->groups[index]);
    if (merge->unreadable.length)
        text_append(flaws, "%s%s", separator(flaws), merge->unreadable.data);
    if (!flaws->length && !holds_its_selection(run))
        text_append(flaws, "the results are not those of the selected cases");
    if (flaws->length)
        json_object_set_new(run->header, "stopped", line_to_json(flaws->data));
    json_object_set_new(run->header, "cases", json_integer(run_number(run, "selection.cases")));
    json_object_set_new(run->header, "shard", json_pack("{si si}", "index", 1, "count", 1));

    size_t twins = 0;
    for (size_t i = 0; i < index; i++)
        twins +=
            !strcmp(run_text(&merge->merged.runs[i], "device.name"), run_text(run, "device.name"));
    text_append(&label, twins ? "%s #%zu" : "%s", run_text(run, "device.name"), twins + 1);
    json_object_set_new(run->header, "label", line_to_json(label.data));
    text_free(&label);
    if (runs_differ_in(merge->merged.runs, run, "selection"))
        warn("%s ran another selection of cases than %s", run_text(run, "label"),
             run_text(merge->merged.runs, "label"));
}

static void merge_free(struct merge *merge, size_t input_count)
{
    for (size_t i = 0; i < input_count; i++)
        record_free(&merge->inputs[i]);
    for (size_t i = 0; i < merge->group_count; i++) {
        free(merge->groups[i].has_shard);
        text_free(&merge->groups[i].flaws);
    }
    free(merge->inputs);
    free(merge->parts);
    free(merge->groups);
    text_free(&merge->unreadable);
    record_free(&merge->merged);
}

enum exit_code command_merge(const struct options *options)
{
    if (!options->arguments.count || !options->output)
        refuse("usage: vkfeat merge DIR... --output DIR");
    struct merge merge = {.merged.directory = must_copy_string(options->output)};
    read_inputs(&merge, options);
    merge.groups = must_allocate(merge.part_count * sizeof *merge.groups);
    for (size_t i = 0; i < merge.part_count; i++)
        place_part(&merge, &merge.parts[i]);

    output_claim(options->output, options->junit);
    output_clear(options->output, options->junit, false);
    for (size_t i = 0; i < merge.group_count; i++)
        record_add(&merge.merged, (struct run){json_deep_copy(merge.groups[i].first->run->header)});
    for (size_t i = 0; i < merge.part_count; i++)
        if (merge.parts[i].group != LEFT_OUT)
            absorb(&merge, &merge.parts[i]);
    for (size_t i = 0; i < merge.group_count; i++)
        finish_run(&merge, i);
    output_write_reports(&merge.merged, options->junit);
    print_summary(&merge.merged, options->verbose);

    bool as_expected = record_is_as_expected(&merge.merged);
    merge_free(&merge, options->arguments.count);
    return as_expected ? EXIT_AS_EXPECTED : EXIT_UNEXPECTED;
}
