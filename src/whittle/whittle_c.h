/* Whittle's C interface, in the shared library whittle_c. Texts are bytes with a size, and may hold zeros. */
#ifndef WHITTLE_C_H
#define WHITTLE_C_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WHITTLE_API __attribute__((visibility("default")))

typedef enum whittle_status {
  WHITTLE_OK = 0,
  WHITTLE_STOPPED = 1,         /* a callback has ended the run */
  WHITTLE_NOT_INTERESTING = 2, /* the predicate or `is_valid` refuses the input */
  WHITTLE_UNUSABLE = 3,        /* an argument, option or grammar cannot be used */
  WHITTLE_FAILED = 4           /* anything else, such as a lack of memory */
} whittle_status;

typedef struct whittle_result {
  const char* text; /* the best so far, with a zero byte after it */
  size_t size;
  uint64_t tokens_before;
  uint64_t tokens_after;
  uint64_t tests;    /* calls of the predicate, the first one on the input too */
  const char* error; /* what went wrong, or NULL */
} whittle_result;

/* Returns a positive number for yes, 0 for no, and a negative one to end the run. A zero byte follows `text`,
   which is valid only during the call. */
typedef int (*whittle_predicate)(void* context, const char* text, size_t size);

/* Begin with `whittle_options options = {.size = sizeof options};`. Zero or NULL asks for a field's default.
 */
typedef struct whittle_options {
  size_t size; /* of this struct, so that later releases can add fields */
  const char* language;
  const char* const* grammar; /* paths, ended by NULL */
  const char* start_rule;
  const char* const* language_path; /* paths, ended by NULL */
  const char* strategy;
  const char* minimizer;
  const char* effort;
  uint64_t seed;
  uint64_t max_tests;
  int keep_names;
  int flaky;
  unsigned jobs;              /* with more than one, so many threads call the predicate and `is_valid` */
  whittle_predicate is_valid; /* asked first; the predicate sees only the candidates that it accepts */
  /* These two are called on the calling thread, and return 0 to go on. The first is told of each new best
     text. The second is asked between tests, and ten times a second during a wait for other threads. */
  int (*on_progress)(void* context, const whittle_result* best);
  int (*should_stop)(void* context);
} whittle_options;

/* Reduces `input` for as long as `interesting` says yes. Every callback is given `context`, and none is
   running when this returns. `options` may be NULL. Whatever the status, it fills in `result`, which must be
   freed. */
WHITTLE_API whittle_status whittle_reduce(const char* input, size_t size, whittle_predicate interesting,
                                          void* context, const whittle_options* options,
                                          whittle_result* result);

WHITTLE_API void whittle_result_free(whittle_result* result);

/* Such as "0.3.0". */
WHITTLE_API const char* whittle_version(void);

#ifdef __cplusplus
}
#endif

#endif
