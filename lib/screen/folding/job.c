/* job.c: a folding job's name, and the files that it goes to. */
#include "screen/folding/job.h"

#include <sys/stat.h>

/* A name leaves room for what tells it from an earlier one. */
enum { LONGEST_FAMILY_NAME = 60, LONGEST_NAME = CV_JOB_NAME_BYTES - 32, LETTERS = 26 };

static const struct {
    const char *name, *ending;
} formats[CV_JOB_FORMATS] = {{"colabfold", ".a3m"}, {"alphafold3", ".json"}, {"boltz", ".yaml"}};

coevo_status cv_job_format_parse(coevo_context *ctx, const char *text, enum cv_job_format *format)
{
    for (int index = 0; index < CV_JOB_FORMATS; index++) {
        if (strcmp(text, formats[index].name) != 0)
            continue;
        if (cv_wants_restraints(ctx) && index != CV_JOB_BOLTZ)
            return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                           "%s takes no restraints; leave out `restraints`, or write for boltz",
                           text);
        *format = (enum cv_job_format)index;
        return COEVO_OK;
    }
    return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                   "there is no folding format \"%.100s\"; use colabfold, alphafold3 or boltz",
                   text);
}

static void name_job(struct cv_job *job)
{
    size_t length = 0;
    for (int64_t chain = 0; chain < job->matching->family_count && length < LONGEST_NAME; chain++)
        length += cv_format(job->name + length, LONGEST_NAME + 1 - length, "%s%.*s",
                            chain > 0 ? "__" : "", LONGEST_FAMILY_NAME,
                            job->matching->families[chain]->name);
    for (char *c = job->name; *c; c++)
        if (!cv_is_upper(cv_to_upper(*c)) && !cv_is_digit(*c) &&
            (c == job->name || (*c != '.' && *c != '-')))
            *c = '_';
}

coevo_status cv_job_start(coevo_context *ctx, const coevo_matching *matching,
                          enum cv_job_format format, struct cv_job *job)
{
    *job = (struct cv_job){.matching = matching, .format = format};
    name_job(job);
    return cv_require_queries(ctx, matching);
}

static int64_t copies_of(const coevo_matching *matching, int64_t chain)
{
    return matching->families[chain]->layout.families[0].copies;
}

void cv_chain_id(const coevo_matching *matching, int64_t chain, int64_t copy,
                 char id[CV_CHAIN_ID_BYTES])
{
    int64_t number = copy;
    for (int64_t earlier = 0; earlier < chain; earlier++)
        number += copies_of(matching, earlier);
    int length = 0;
    for (int64_t rest = number; rest >= 0; rest = rest / LETTERS - 1)
        length++;
    id[length] = '\0';
    for (int64_t rest = number; rest >= 0; rest = rest / LETTERS - 1)
        id[--length] = (char)('A' + rest % LETTERS);
}

void cv_put_chain_ids(coevo_output *output, const coevo_matching *matching, int64_t chain)
{
    int64_t copies = copies_of(matching, chain);
    cv_put(output, copies > 1 ? "[" : "");
    for (int64_t copy = 0; copy < copies; copy++) {
        char id[CV_CHAIN_ID_BYTES];
        cv_chain_id(matching, chain, copy, id);
        cv_putf(output, "%s\"%s\"", copy > 0 ? ", " : "", id);
    }
    cv_put(output, copies > 1 ? "]" : "");
}

static coevo_status write_file(coevo_context *ctx, const struct cv_job *job, const char *path,
                               const char *rows_folder, const char *rows_name)
{
    coevo_output *output;
    CV_TRY(coevo_output_open(ctx, path, &output));
    coevo_status status;
    if (job->format == CV_JOB_BOLTZ)
        status = cv_write_boltz(ctx, job, rows_folder, rows_name, output);
    else if (job->format == CV_JOB_ALPHAFOLD3)
        status = cv_write_alphafold3(ctx, job, output);
    else
        status = coevo_matching_write(ctx, job->matching, "a3m", output);
    return cv_output_close(ctx, output, status);
}

coevo_status cv_job_write_in_folder(coevo_context *ctx, const struct cv_job *job,
                                    const char *folder, char **path)
{
    bool is_boltz = job->format == CV_JOB_BOLTZ;
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    char *jobs = cv_asprintf(ctx, "%s%s%s", folder, slash, is_boltz ? "jobs/" : "");
    char *rows = jobs ? cv_asprintf(ctx, "%s%smsa", folder, slash) : NULL;
    *path = rows ? cv_asprintf(ctx, "%s%s%s", jobs, job->name, formats[job->format].ending) : NULL;
    coevo_status status = *path ? cv_make_folder(ctx, jobs) : COEVO_ERR_MEMORY;
    if (status == COEVO_OK && is_boltz)
        status = cv_make_folder(ctx, rows);
    if (status == COEVO_OK)
        status = write_file(ctx, job, *path, rows, job->name);
    free(jobs);
    free(rows);
    return status;
}

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), wanted = strlen(ending);
    return length >= wanted && strcmp(text + length - wanted, ending) == 0;
}

static bool stands_for_folder(const char *path, enum cv_job_format format)
{
    struct stat about;
    if (strcmp(path, "-") == 0)
        return false;
    return ends_with(path, "/") || (stat(path, &about) == 0 && S_ISDIR(about.st_mode)) ||
           (format == CV_JOB_BOLTZ && !ends_with(path, ".yaml") && !ends_with(path, ".yml"));
}

static coevo_status write_boltz_beside(coevo_context *ctx, const struct cv_job *job,
                                       const char *path)
{
    const char *slash = strrchr(path, '/'), *file = slash ? slash + 1 : path;
    char *folder = cv_asprintf(ctx, "%.*s.", (int)(file - path), path);
    char *stem = folder ? cv_strndup(ctx, file, (size_t)(strrchr(file, '.') - file)) : NULL;
    coevo_status status = stem ? write_file(ctx, job, path, folder, stem) : COEVO_ERR_MEMORY;
    free(folder);
    free(stem);
    return status;
}

static coevo_status write_to_path(coevo_context *ctx, const struct cv_job *job, const char *path)
{
    if (!stands_for_folder(path, job->format))
        return job->format == CV_JOB_BOLTZ ? write_boltz_beside(ctx, job, path)
                                           : write_file(ctx, job, path, NULL, NULL);
    char *file;
    coevo_status status = cv_job_write_in_folder(ctx, job, path, &file);
    if (status == COEVO_OK)
        cv_note(ctx, "wrote %s", file);
    free(file);
    return status;
}

coevo_status coevo_folding_write(coevo_context *ctx, const coevo_matching *matching,
                                 const char *format, const char *path)
{
    CV_REQUIRE(ctx, matching && format && path && *path);
    enum cv_job_format parsed;
    CV_TRY(cv_job_format_parse(ctx, format, &parsed));
    if (parsed == CV_JOB_BOLTZ && (strcmp(path, "-") == 0 || ends_with(path, ".csv")))
        return cv_fail(ctx, COEVO_ERR_ARGUMENT,
                       "a job in the format boltz is a YAML file with a CSV file for each chain; "
                       "write it to NAME.yaml, or to a folder");
    struct cv_job job;
    CV_TRY(cv_job_start(ctx, matching, parsed, &job));
    coevo_status status = cv_wants_restraints(ctx) ? cv_job_fit_restraints(ctx, &job) : COEVO_OK;
    if (status == COEVO_OK)
        status = write_to_path(ctx, &job, path);
    free(job.restraints);
    return status;
}
