/* glpk-callback: branch and cut in one search of GLPK, with rows from melpgen.
 *
 * It knows nothing of envy. At each point that GLPK reaches it asks melpgen for
 * violated rows, on standard output, and reads them from standard input. The log
 * goes to standard error. internal/solver/callback.go is the other end.
 *
 * All numbers are doubles, in this machine's byte order.
 *   question: kind, most rows wanted, number of columns, and a value for each
 *   answer:   number of rows, and for each its lower bound, upper bound, number
 *             of terms, and the column (from 1) and coefficient of each term
 *
 * install-solvers.sh builds it. Linked to GLPK, the program falls under the GPL.
 */
#define _POSIX_C_SOURCE 200809L
#include <glpk.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { PROTOCOL = 1, REQUIRED_ROWS = 1, CUTS = 2, MAX_RELAXED_CUT_ROUNDS = 100 };

struct search {
    glp_prob *problem;
    int columns;
    double began, limit;
    int has_required_rows, has_cuts, relax;
    const char *model, *format, *start_file, *solution_file;
    /* Their defaults were tuned on seed 101. For F5.1 at M = 20, one required row in a round took 43% longer
     * than all at once. For inequality (4) at M = 14, cuts at the root alone gave three times the nodes. */
    int rows_per_round, cuts_per_round, cut_depth, root_cut_rounds, node_cut_rounds;
    glp_iocp settings;

    double *point, *coefficients, *start; /* each from index 1, as GLPK counts */
    int *indices;
    double start_objective;
    long rounds, rows_added;
    int nodes;
    double bound, shown_at;
};

/* GLPK's own tolerance for an integer. */
static const double INTEGER_TOLERANCE = 1e-5;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int milliseconds_left(const struct search *s) {
    return (int)fmin(INT_MAX - 1, fmax(1, 1000 * (s->limit - (now() - s->began))));
}

static void fail(const char *what, const char *detail) {
    fprintf(stderr, "error: %s%s\n", what, detail);
    exit(2);
}

static void *allocate(int count, size_t size) {
    void *memory = calloc((size_t)count + 1, size);
    if (!memory) fail("out of memory", "");
    return memory;
}

static int print_to_log(void *unused, const char *text) {
    (void)unused;
    fputs(text, stderr);
    return 1;
}

static double receive(void) {
    double value;
    if (fread(&value, sizeof value, 1, stdin) != 1) fail("melpgen has stopped answering", "");
    return value;
}

static int has_own_cuts(const struct search *s) {
    return s->settings.gmi_cuts || s->settings.mir_cuts || s->settings.cov_cuts || s->settings.clq_cuts;
}

/* The row goes into the pool of cuts if there is one, and otherwise into the LP. */
static void receive_row(struct search *s, glp_prob *lp, glp_tree *pool) {
    double lower = receive();
    double upper = receive();
    int terms = (int)receive();
    if (terms < 0 || terms > s->columns) fail("melpgen has sent a damaged row", "");
    for (int k = 1; k <= terms; k++) {
        s->indices[k] = (int)receive();
        s->coefficients[k] = receive();
    }
    if (pool) {
        if (!isinf(lower)) glp_ios_add_row(pool, NULL, 0, 0, terms, s->indices, s->coefficients, GLP_LO, lower);
        if (!isinf(upper)) glp_ios_add_row(pool, NULL, 0, 0, terms, s->indices, s->coefficients, GLP_UP, upper);
        return;
    }
    int row = glp_add_rows(lp, 1);
    int type = isinf(lower) ? GLP_UP : isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
    glp_set_row_bnds(lp, row, type, lower, upper);
    glp_set_mat_row(lp, row, terms, s->indices, s->coefficients);
}

/* Returns how many rows of that kind the LP's solution violates, having added them. */
static int separate(struct search *s, glp_prob *lp, glp_tree *pool, int kind, int most) {
    double question[] = {kind, most, s->columns};
    for (int j = 1; j <= s->columns; j++) s->point[j] = glp_get_col_prim(lp, j);
    fwrite(question, sizeof question, 1, stdout);
    fwrite(s->point + 1, sizeof(double), (size_t)s->columns, stdout);
    fflush(stdout);
    int rows = (int)receive();
    for (int i = 0; i < rows; i++) receive_row(s, lp, pool);
    s->rounds += rows > 0;
    s->rows_added += rows;
    return rows;
}

static int is_better(const struct search *s, double objective, double other) {
    return glp_get_obj_dir(s->problem) == GLP_MIN ? objective < other : objective > other;
}

/* The root's bound is -DBL_MAX until GLPK has solved it once more, so only a stronger bound counts. */
static void raise_bound(struct search *s, double bound) {
    if (isnan(s->bound) || is_better(s, s->bound, bound)) s->bound = bound;
}

/* Solves an LP with all of its required rows, and with that many rounds of cuts. */
static int solve_lp(struct search *s, glp_prob *lp, int cut_rounds) {
    glp_smcp simplex;
    glp_init_smcp(&simplex);
    for (;;) {
        simplex.tm_lim = milliseconds_left(s);
        int failure = glp_simplex(lp, &simplex);
        if (failure || glp_get_status(lp) != GLP_OPT) return failure;
        if (lp == s->problem) raise_bound(s, glp_get_obj_val(lp));
        if (now() - s->began > s->limit) return GLP_ETMLIM;
        if (!(s->has_required_rows && separate(s, lp, NULL, REQUIRED_ROWS, INT_MAX)) &&
            !(s->has_cuts && cut_rounds-- > 0 && separate(s, lp, NULL, CUTS, INT_MAX)))
            return 0;
        simplex.meth = GLP_DUALP;
        simplex.msg_lev = GLP_MSG_ERR;
    }
}

static int is_integer_column(glp_prob *problem, int j) { return glp_get_col_kind(problem, j) != GLP_CV; }

static int has_solution(glp_prob *problem) {
    int status = glp_mip_status(problem);
    return status == GLP_FEAS || status == GLP_OPT;
}

/* The start has lines "column value". Returns whether the model lets each column take its value. */
static int fix_start_columns(const struct search *s, glp_prob *fixed) {
    FILE *file = fopen(s->start_file, "r");
    if (!file) fail("cannot read ", s->start_file);
    glp_create_index(fixed);
    char name[256];
    double value;
    int fits = 1;
    while (fits && fscanf(file, "%255s %lf", name, &value) == 2) {
        int j = glp_find_col(fixed, name);
        fits = j > 0 && value >= glp_get_col_lb(fixed, j) && value <= glp_get_col_ub(fixed, j);
        if (fits) glp_set_col_bnds(fixed, j, GLP_FX, value, value);
    }
    fclose(file);
    return fits;
}

static int is_fractional(glp_prob *lp) {
    for (int j = 1; j <= glp_get_num_cols(lp); j++) {
        double value = glp_get_col_prim(lp, j);
        if (is_integer_column(lp, j) && fabs(value - round(value)) > INTEGER_TOLERANCE) return 1;
    }
    return 0;
}

static void on_start_event(glp_tree *tree, void *search) {
    struct search *s = search;
    if (glp_ios_reason(tree) == GLP_IROWGEN && s->has_required_rows)
        separate(s, glp_ios_get_prob(tree), NULL, REQUIRED_ROWS, INT_MAX);
}

/* glp_ios_heur_sol refuses an integer that is off in its last bit, as those of a scaled LP are. */
static void keep_start(struct search *s, glp_prob *fixed, double (*value)(glp_prob *, int)) {
    s->start = allocate(s->columns, sizeof(double));
    s->start_objective = glp_get_obj_coef(fixed, 0);
    for (int j = 1; j <= s->columns; j++) {
        s->start[j] = is_integer_column(fixed, j) ? round(value(fixed, j)) : value(fixed, j);
        s->start_objective += glp_get_obj_coef(fixed, j) * s->start[j];
    }
}

/* An LP finds the columns that the start leaves out, and a short search those of them that are integers. */
static void complete_start(struct search *s) {
    glp_prob *fixed = glp_create_prob();
    glp_copy_prob(fixed, s->problem, GLP_ON);
    int is_feasible = fix_start_columns(s, fixed) && solve_lp(s, fixed, 0) == 0 && glp_get_status(fixed) == GLP_OPT;
    if (is_feasible && is_fractional(fixed)) {
        glp_iocp settings = s->settings;
        settings.cb_func = on_start_event;
        settings.tm_lim = milliseconds_left(s) / 4 + 1;
        glp_intopt(fixed, &settings);
        if (has_solution(fixed)) keep_start(s, fixed, glp_mip_col_val);
    } else if (is_feasible) {
        keep_start(s, fixed, glp_get_col_prim);
    }
    if (s->start)
        fprintf(stderr, "start: %.12g\n", s->start_objective);
    else
        fprintf(stderr, "start: not used, as no solution with its values was found\n");
    glp_delete_prob(fixed);
    s->rounds = s->rows_added = 0; /* they were added to the copy */
}

/* A search that ends early may not have reached the point where it takes the start. */
static int start_is_best(const struct search *s) {
    return s->start && (!has_solution(s->problem) || is_better(s, s->start_objective, glp_mip_obj_val(s->problem)));
}

static double incumbent(const struct search *s) {
    if (start_is_best(s)) return s->start_objective;
    return has_solution(s->problem) ? glp_mip_obj_val(s->problem) : NAN;
}

/* melpgen may stop the program at any moment, so the file appears whole. */
static void write_solution(const struct search *s, double objective, double (*value)(glp_prob *, int)) {
    char partial[PATH_MAX];
    snprintf(partial, sizeof partial, "%s.partial", s->solution_file);
    FILE *file = fopen(partial, "w");
    if (!file) fail("cannot write ", s->solution_file);
    int from_start = start_is_best(s);
    fprintf(file, "%.17g\n", objective);
    for (int j = 1; j <= s->columns; j++)
        fprintf(file, "%s %.17g\n", glp_get_col_name(s->problem, j), from_start ? s->start[j] : value(s->problem, j));
    if (fclose(file) || rename(partial, s->solution_file)) fail("cannot write ", s->solution_file);
}

static void show_progress(struct search *s) {
    s->shown_at = now();
    fprintf(stderr, "progress: seconds %.3f incumbent %.12g bound %.12g nodes %d\n",
            s->shown_at - s->began, incumbent(s), s->bound, s->nodes);
}

/* Some steps of GLPK, such as the first pseudocosts, never look at the clock. melpgen then
   stops the program, and takes what is saved and what the last line of progress says. */
static void save_progress(struct search *s) {
    if (!isnan(incumbent(s))) write_solution(s, incumbent(s), glp_mip_col_val);
    show_progress(s);
}

static void note_tree(struct search *s, glp_tree *tree) {
    int best = glp_ios_best_node(tree);
    glp_ios_tree_size(tree, NULL, NULL, &s->nodes);
    if (best) raise_bound(s, glp_ios_node_bound(tree, best));
    if (now() - s->shown_at > fmax(0.1, (now() - s->began) / 20)) show_progress(s);
}

static void add_cuts(struct search *s, glp_tree *tree) {
    int node = glp_ios_curr_node(tree);
    int depth = glp_ios_node_level(tree, node);
    int *rounds_here = glp_ios_node_data(tree, node);
    int most_rounds = depth == 0 ? s->root_cut_rounds : s->node_cut_rounds;
    if (!s->has_cuts || depth > s->cut_depth || *rounds_here >= most_rounds) return;
    ++*rounds_here;
    /* GLPK's generators run next, and need the basis that a row in the LP would spoil. */
    separate(s, s->problem, has_own_cuts(s) ? tree : NULL, CUTS, s->cuts_per_round);
}

static void on_event(glp_tree *tree, void *search) {
    struct search *s = search;
    switch (glp_ios_reason(tree)) {
    case GLP_ISELECT:
        note_tree(s, tree);
        break;
    case GLP_IROWGEN: /* comes before GLPK looks at integrality, so no incumbent escapes it */
        if (glp_ios_node_level(tree, glp_ios_curr_node(tree)) == 0) note_tree(s, tree);
        glp_ios_tree_size(tree, NULL, NULL, &s->nodes);
        if (s->has_required_rows) separate(s, s->problem, NULL, REQUIRED_ROWS, s->rows_per_round);
        break;
    case GLP_ICUTGEN:
        add_cuts(s, tree);
        break;
    case GLP_IHEUR:
        if (start_is_best(s) && glp_ios_heur_sol(tree, s->start) == 0) {
            free(s->start);
            s->start = NULL;
        }
        break;
    case GLP_IBINGO:
        save_progress(s);
        break;
    }
}

static int conclude(struct search *s, const char *status, double objective, double (*value)(glp_prob *, int)) {
    if (!isnan(objective)) write_solution(s, objective, value);
    fprintf(stderr, "result: %s objective %.12g bound %.12g nodes %d iterations %d rounds %ld rows %ld seconds %.3f\n", status,
            objective, s->bound, s->nodes, glp_get_it_cnt(s->problem), s->rounds, s->rows_added, now() - s->began);
    return 0;
}

static int conclude_early(struct search *s, int failure) {
    return conclude(s, failure == GLP_ETMLIM ? "time-limit" : "difficulties", incumbent(s), glp_mip_col_val);
}

static int solve(struct search *s) {
    glp_scale_prob(s->problem, GLP_SF_AUTO);
    glp_adv_basis(s->problem, 0);
    if (s->start_file && !s->relax) complete_start(s);
    if (s->start) save_progress(s);
    int failure = solve_lp(s, s->problem, s->relax ? MAX_RELAXED_CUT_ROUNDS : 0);
    if (failure) return conclude_early(s, failure);
    if (glp_get_status(s->problem) == GLP_NOFEAS) return conclude(s, "infeasible", NAN, NULL);
    if (glp_get_status(s->problem) != GLP_OPT) return conclude(s, "relaxation-unbounded", NAN, NULL);
    s->bound = glp_get_obj_val(s->problem);
    if (s->relax) return conclude(s, "optimal", s->bound, glp_get_col_prim);

    show_progress(s);
    s->settings.tm_lim = milliseconds_left(s);
    failure = glp_intopt(s->problem, &s->settings);
    if (failure) return conclude_early(s, failure);
    s->bound = incumbent(s);
    return conclude(s, isnan(s->bound) ? "infeasible" : "optimal", s->bound, glp_mip_col_val);
}

static void read_option(struct search *s, const char *option) {
    const struct {
        const char *name;
        int *setting, value;
    } switches[] = {
        {"--relax", &s->relax, 1},
        {"--required-rows", &s->has_required_rows, 1},
        {"--user-cuts", &s->has_cuts, 1},
        {"--first", &s->settings.br_tech, GLP_BR_FFV},
        {"--last", &s->settings.br_tech, GLP_BR_LFV},
        {"--mostf", &s->settings.br_tech, GLP_BR_MFV},
        {"--drtom", &s->settings.br_tech, GLP_BR_DTH},
        {"--pcost", &s->settings.br_tech, GLP_BR_PCH},
        {"--dfs", &s->settings.bt_tech, GLP_BT_DFS},
        {"--bfs", &s->settings.bt_tech, GLP_BT_BFS},
        {"--bestp", &s->settings.bt_tech, GLP_BT_BPH},
        {"--bestb", &s->settings.bt_tech, GLP_BT_BLB},
        {"--gomory", &s->settings.gmi_cuts, GLP_ON},
        {"--mir", &s->settings.mir_cuts, GLP_ON},
        {"--cover", &s->settings.cov_cuts, GLP_ON},
        {"--clique", &s->settings.clq_cuts, GLP_ON},
    };
    for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
        if (strcmp(option, switches[i].name) == 0) {
            *switches[i].setting = switches[i].value;
            return;
        }
    }
    if (strncmp(option, "--start=", 8) == 0) {
        s->start_file = option + 8;
    } else if (sscanf(option, "--rows-per-round=%d", &s->rows_per_round) != 1 && sscanf(option, "--cuts-per-round=%d", &s->cuts_per_round) != 1 &&
               sscanf(option, "--cut-depth=%d", &s->cut_depth) != 1 && sscanf(option, "--root-cut-rounds=%d", &s->root_cut_rounds) != 1 &&
               sscanf(option, "--node-cut-rounds=%d", &s->node_cut_rounds) != 1) {
        fail("glpk-callback does not know the option ", option);
    }
    if (s->rows_per_round < 1) fail("no lazy row would be added with ", option);
}

int main(int count, char **arguments) {
    struct search s = {
        .began = now(), .bound = NAN,
        .rows_per_round = INT_MAX, .cuts_per_round = 20, .cut_depth = INT_MAX, .root_cut_rounds = 10, .node_cut_rounds = 3,
    };
    fprintf(stderr, "glpk-callback with GLPK %s\n", glp_version());
    if (count < 6) fail("usage: glpk-callback PROTOCOL mps|fixed-mps|lp MODEL SECONDS SOLUTION [OPTION...]; melpgen calls it", "");
    if (atoi(arguments[1]) != PROTOCOL) fail("this glpk-callback belongs to another melpgen; run scripts/install-solvers.sh again", "");
    s.format = arguments[2], s.model = arguments[3], s.limit = atof(arguments[4]), s.solution_file = arguments[5];
    glp_init_iocp(&s.settings);
    for (int i = 6; i < count; i++) read_option(&s, arguments[i]);
    /* The rounding heuristic checks only the rows that are there, and with the
       presolver the callback would see another model. Both are off for every model. */
    s.settings.sr_heur = s.settings.presolve = GLP_OFF;
    s.settings.msg_lev = GLP_MSG_ERR, s.settings.cb_func = on_event, s.settings.cb_info = &s, s.settings.cb_size = sizeof(int);

    glp_term_hook(print_to_log, NULL);
    s.problem = glp_create_prob();
    if (strcmp(s.format, "lp") == 0 ? glp_read_lp(s.problem, NULL, s.model)
                                    : glp_read_mps(s.problem, strcmp(s.format, "mps") == 0 ? GLP_MPS_FILE : GLP_MPS_DECK, NULL, s.model))
        fail("cannot read the model", "");
    s.columns = glp_get_num_cols(s.problem);
    s.point = allocate(s.columns, sizeof(double));
    s.coefficients = allocate(s.columns, sizeof(double));
    s.indices = allocate(s.columns, sizeof(int));
    return solve(&s);
}
