/* A compiler from P4 to VirtMach, as a student might write it: one pass of recursive descent, with
 * globals in storage and locals on the stack. `./p4 NAME.p4` writes `NAME.asm`.
 *
 * It is right as it stands. Build it with -DBUG=NAME to plant one of the bugs below.
 */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    NONE,
    /* The scanner */
    NAMES_CUT_SHORT, CASE_IGNORED, KEYWORD_BY_PREFIX, TAB_REFUSED, COMMENT_EATS_A_TOKEN,
    HANGS_ON_LAST_COMMENT, NUMBERS_ARE_SHORTS, NUMBERS_ARE_OCTAL, STRAY_CHARACTER_SKIPPED,
    /* The parser */
    SUMS_GROUP_LEFT, QUOTIENTS_GROUP_LEFT, COLON_OPTIONAL, TEXT_AFTER_END, DOUBLE_MINUS_REFUSED,
    CRASHES_WHEN_DEEP,
    /* Names */
    TARGET_UNCHECKED, DUPLICATES_ACCEPTED, HIDING_REFUSED, FINDS_OUTERMOST, NAMES_OUTLIVE_BLOCK,
    /* Expressions */
    SUBTRACTS_BACKWARDS, DIVIDES_BACKWARDS, NEGATION_IGNORED, ONE_TEMPORARY, TEMPORARIES_CLASH,
    FEW_TEMPORARIES,
    /* Statements */
    AT_MOST_IS_LESS, GREATER_IS_AT_LEAST, EQUAL_IS_AT_MOST, UNEQUAL_IS_EQUAL, LOOP_RUNS_ONCE,
    LOOP_TESTS_LAST, LOOPS_SHARE_A_LABEL, LABELS_HAVE_ONE_DIGIT, READ_FORGETS_LOCALS,
    /* Storage */
    NO_POP, POPS_ONLY_ONE, STACK_FROM_BOTTOM, LOCALS_NOT_INITIALISED, GLOBALS_START_AT_ZERO
};

#ifndef BUG
#define BUG NONE
#endif

static FILE *source, *target;
static char target_name[4096];

static void fail(const char *problem, const char *detail) {
    printf("Error: %s %s\n", problem, detail);
    fclose(target);
    remove(target_name);
    exit(1);
}

static void emit(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(target, format, arguments);
    va_end(arguments);
    fputc('\n', target);
}

/* The scanner */

static enum { END_OF_FILE, FIXED, NAME, NUMBER } kind;
static char text[256];

static int next_character(void) {
    int c = fgetc(source);
    while (c == '\\' || (isspace(c) && !(BUG == TAB_REFUSED && c == '\t'))) {
        if (c == '\\') {
            while (c != '\n' && c != EOF) c = fgetc(source);
            if (BUG == COMMENT_EATS_A_TOKEN && fscanf(source, "%*s") == EOF) return EOF;
            if (BUG == HANGS_ON_LAST_COMMENT)
                while (ungetc(fgetc(source), source) == EOF) {}
        }
        c = fgetc(source);
    }
    return c;
}

static int is_keyword(void) {
    static const char *keywords[] = {"Begin", "End", "INT", "Read", "Output", "IFF", "Loop", "Void", "Return", "Program", "Then", "Let"};
    for (int i = 0; i < 12; i++) {
        size_t length = BUG == KEYWORD_BY_PREFIX ? strlen(keywords[i]) : sizeof text;
        if (strncmp(text, keywords[i], length) == 0) return 1;
    }
    return 0;
}

static void scan(void) {
    int c = next_character();
    size_t length = 0;
    kind = c == EOF ? END_OF_FILE : isupper(c) ? NAME : isdigit(c) ? NUMBER : FIXED;
    text[length++] = c == EOF ? '\0' : (char)c;
    if (kind == NAME || kind == NUMBER) {
        while (c = fgetc(source), kind == NAME ? isalnum(c) : isdigit(c))
            if (length < sizeof text - 1) text[length++] = (char)c;
        ungetc(c, source);
    }
    text[length] = '\0';
    if (kind == NAME && is_keyword()) {
        kind = FIXED;
    } else if (kind == FIXED && !strchr("=<>:+-*/%.(),{};[]", c)) {
        if (BUG != STRAY_CHARACTER_SKIPPED || isalpha(c)) fail("stray character", text);
        scan();
    }
    if (kind == NAME && BUG == NAMES_CUT_SHORT) text[7] = '\0';
}

static int at(const char *spelling) { return kind == FIXED && strcmp(text, spelling) == 0; }

static int take(const char *spelling) {
    if (!at(spelling)) return 0;
    scan();
    return 1;
}

static void expect(const char *spelling) {
    if (!take(spelling)) fail("expected", spelling);
}

static long number(void) {
    if (kind != NUMBER) fail("expected a number, not", text);
    long value = strtol(text, NULL, BUG == NUMBERS_ARE_OCTAL ? 0 : 10);
    scan();
    return BUG == NUMBERS_ARE_SHORTS ? (short)value : value;
}

/* Variables: the globals first, and then the locals, which mirror the machine's stack */

static struct { char name[256]; long value; } variables[1000];
static int count, globals;
static int temporaries, labels;

static const char *temporary_prefix(void) { return BUG == TEMPORARIES_CLASH ? "T" : "t"; }
static const char *global_prefix(void) { return BUG == TEMPORARIES_CLASH ? "" : "v"; }
static int new_label(void) { return BUG == LABELS_HAVE_ONE_DIGIT ? labels++ % 10 : labels++; }

static int new_temporary(void) {
    if (BUG == ONE_TEMPORARY) temporaries = 0;
    return temporaries++;
}

static void with_temporary(const char *instruction, int temporary) {
    emit("%s %s%d", instruction, temporary_prefix(), temporary);
}

/* The innermost variable from `first` on that has the current token's name, or -1. */
static int find(int first) {
    int found = -1;
    for (int i = first; i < count; i++) {
        int is_same = (BUG == CASE_IGNORED ? strcasecmp : strcmp)(variables[i].name, text) == 0;
        if (is_same && (found < 0 || BUG != FINDS_OUTERMOST)) found = i;
    }
    return found;
}

static int variable(int is_checked) {
    if (kind != NAME) fail("expected a name, not", text);
    int found = find(0);
    if (found < 0 && is_checked) fail("undeclared name", text);
    scan();
    return found;
}

static void access_variable(int index, const char *in_storage, const char *on_stack) {
    if (index < 0) return;
    if (index < globals) emit("%s %s%s", in_storage, global_prefix(), variables[index].name);
    else emit("%s %d", on_stack, BUG == STACK_FROM_BOTTOM ? index - globals : count - 1 - index);
}

static void declarations(int are_global) {
    int first = count;
    while (take("INT")) {
        if (kind != NAME) fail("expected a name, not", text);
        if (find(BUG == HIDING_REFUSED ? 0 : first) >= 0 && BUG != DUPLICATES_ACCEPTED) fail("duplicate name", text);
        strcpy(variables[count].name, text);
        scan();
        variables[count++].value = number();
        if (are_global) continue;
        emit("PUSH");
        if (BUG != LOCALS_NOT_INITIALISED) emit("LOAD %ld\nSTACKW 0", variables[count - 1].value);
    }
}

/* Expressions, each of which leaves its value in the accumulator */

static void sum(void);

/* The accumulator has the left operand; `right` compiles the other. */
static void combine(const char *instruction, void (*right)(void), int is_backwards) {
    int left = new_temporary();
    with_temporary("STORE", left);
    right();
    if (is_backwards || instruction[0] == 'A' || instruction[0] == 'M') {
        with_temporary(instruction, left);
        return;
    }
    int saved = temporaries++;
    with_temporary("STORE", saved);
    with_temporary("LOAD", left);
    with_temporary(instruction, saved);
}

static void factor(void) {
    if (take("-")) {
        if (BUG == DOUBLE_MINUS_REFUSED && at("-")) fail("expected a value, not", text);
        factor();
        if (BUG != NEGATION_IGNORED) emit("MULT -1");
    } else if (take("[")) {
        sum();
        expect("]");
    } else if (kind == NUMBER) {
        emit("LOAD %ld", number());
    } else {
        access_variable(variable(1), "LOAD", "STACKR");
    }
}

static void quotient(void) {
    factor();
    while (take("/")) combine("DIV", BUG == QUOTIENTS_GROUP_LEFT ? factor : quotient, BUG == DIVIDES_BACKWARDS);
}

static void product(void) {
    quotient();
    if (take("*")) combine("MULT", product, 0);
}

static void sum(void) {
    void (*right)(void) = BUG == SUMS_GROUP_LEFT ? product : sum;
    product();
    while (at("+") || at("-")) {
        int subtracts = at("-");
        scan();
        combine(subtracts ? "SUB" : "ADD", right, subtracts && BUG == SUBTRACTS_BACKWARDS);
    }
}

/* Statements */

/* Jumps to `otherwise` unless the condition holds. */
static void condition(int otherwise) {
    const char *first, *second = NULL;
    expect("[");
    sum();
    if (take("<")) {
        first = "BRZPOS";
    } else if (take(">")) {
        first = BUG == GREATER_IS_AT_LEAST ? "BRNEG" : "BRZNEG";
    } else {
        expect("=");
        if (take("<")) first = BUG == AT_MOST_IS_LESS ? "BRZPOS" : "BRPOS";
        else if (take(">")) first = "BRNEG";
        else if (take("=") && BUG != UNEQUAL_IS_EQUAL) first = "BRZERO";
        else first = "BRPOS", second = BUG == EQUAL_IS_AT_MOST ? NULL : "BRNEG";
    }
    combine("SUB", sum, 0);
    expect("]");
    emit("%s l%d", first, otherwise);
    if (second) emit("%s l%d", second, otherwise);
}

static void statement(void);

static void block(void) {
    static int depth;
    int first = count;
    expect("Begin");
    if (++depth > 3 && BUG == CRASHES_WHEN_DEEP) abort();
    declarations(0);
    do {
        statement();
        if (!take(":") && BUG != COLON_OPTIONAL) fail("expected", ":");
    } while (!take("End"));
    depth--;
    if (BUG == NAMES_OUTLIVE_BLOCK) return;
    for (int i = first; i < count; i++)
        if (BUG != NO_POP && (BUG != POPS_ONLY_ONE || i == first)) emit("POP");
    count = first;
}

static void loop(void) {
    static int latest_start;
    int start = latest_start = new_label(), end = new_label(), body = 0;
    if (BUG == LOOP_TESTS_LAST) emit("BR l%d", body = new_label());
    emit("l%d: NOOP", start);
    condition(end);
    if (BUG == LOOP_TESTS_LAST) emit("l%d: NOOP", body);
    statement();
    if (BUG != LOOP_RUNS_ONCE) emit("BR l%d", BUG == LOOPS_SHARE_A_LABEL ? latest_start : start);
    emit("l%d: NOOP", end);
}

static void statement(void) {
    if (at("Begin")) {
        block();
    } else if (take("Read")) {
        int temporary = new_temporary();
        with_temporary("READ", temporary);
        with_temporary("LOAD", temporary);
        expect("[");
        access_variable(variable(1), "STORE", BUG == READ_FORGETS_LOCALS ? "STACKR" : "STACKW");
        expect("]");
    } else if (take("Output")) {
        expect("[");
        sum();
        expect("]");
        int temporary = new_temporary();
        with_temporary("STORE", temporary);
        with_temporary("WRITE", temporary);
    } else if (take("IFF")) {
        int end = new_label();
        condition(end);
        statement();
        emit("l%d: NOOP", end);
    } else if (take("Loop")) {
        loop();
    } else {
        int index = variable(BUG != TARGET_UNCHECKED);
        expect("=");
        sum();
        access_variable(index, "STORE", "STACKW");
    }
}

int main(int argument_count, char **arguments) {
    if (argument_count != 2 || !(source = fopen(arguments[1], "r"))) {
        printf("Error: cannot open the program\n");
        return 2;
    }
    char *dot = strrchr(arguments[1], '.');
    snprintf(target_name, sizeof target_name, "%.*s.asm", dot ? (int)(dot - arguments[1]) : 4000, arguments[1]);
    if (!(target = fopen(target_name, "w"))) {
        printf("Error: cannot write %s\n", target_name);
        return 2;
    }
    scan();
    declarations(1);
    globals = count;
    block();
    if (kind != END_OF_FILE && BUG != TEXT_AFTER_END) fail("text after the end:", text);
    emit("STOP");
    for (int i = 0; i < globals; i++)
        emit("%s%s %ld", global_prefix(), variables[i].name, BUG == GLOBALS_START_AT_ZERO ? 0 : variables[i].value);
    int listed = BUG == ONE_TEMPORARY ? 10 : BUG == FEW_TEMPORARIES && temporaries > 10 ? 10 : temporaries;
    for (int i = 0; i < listed; i++) emit("%s%d 0", temporary_prefix(), i);
    return fclose(target) != 0;
}
